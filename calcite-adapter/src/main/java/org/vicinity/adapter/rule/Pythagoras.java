package org.vicinity.adapter.rule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.vicinity.udf.geometry.Metric;

/** Recognises a planar distance, or its square, that is written out in arithmetic. */
final class Pythagoras {
  private Pythagoras() {}

  /** The two ends' coordinates on one axis. */
  private record Axis(RexNode from, RexNode to) {}

  static Optional<Distance> distanceOf(RexNode expression, RexBuilder rexBuilder) {
    Optional<RexNode> rooted = rootedIn(expression);
    List<LinearSum> legs = legsOf(rooted.orElse(expression));
    if (legs.isEmpty()) {
      return Optional.empty();
    }
    Axis x = axisOf(legs.get(0), rexBuilder);
    Axis y = axisOf(legs.get(1), rexBuilder);
    return Optional.of(
        new Distance(
            Metric.PLANE,
            List.of(x.from, y.from),
            List.of(x.to, y.to),
            1,
            rooted.isEmpty(),
            Distance.Author.QUERY));
  }

  static boolean isSumOfSquares(RexNode expression) {
    return expression.isA(Set.of(SqlKind.PLUS, SqlKind.CHECKED_PLUS))
        && !legsOf(expression).isEmpty();
  }

  /** The two differences whose squares an expression adds; empty if it is anything else. */
  private static List<LinearSum> legsOf(RexNode expression) {
    List<LinearSum.Term> squares = LinearSum.of(expression).terms();
    List<LinearSum> legs = new ArrayList<>();
    for (LinearSum.Term square : squares) {
      squaredIn(square.value())
          .map(LinearSum::of)
          .filter(difference -> difference.terms().size() == 2 && square.factor() > 0)
          .ifPresent(difference -> legs.add(difference.times(Math.sqrt(square.factor()))));
    }
    return squares.size() == 2 && legs.size() == 2 ? legs : List.of();
  }

  static Optional<RexNode> rootedIn(RexNode expression) {
    return RexNodes.operandOf("SQRT", expression).or(() -> baseOf(expression, 0.5));
  }

  /** The number that an expression squares, with either sign. */
  static Optional<RexNode> squaredIn(RexNode expression) {
    return factorOfSquare(expression).map(base -> RexNodes.operandOf("ABS", base).orElse(base));
  }

  private static Optional<RexNode> factorOfSquare(RexNode expression) {
    if (expression instanceof RexCall product
        && product.isA(Set.of(SqlKind.TIMES, SqlKind.CHECKED_TIMES))) {
      return Optional.of(product.getOperands().get(0))
          .filter(
              first ->
                  first.equals(product.getOperands().get(1)) && LinearSum.keepsDigits(product));
    }
    return baseOf(expression, 2);
  }

  private static Optional<RexNode> baseOf(RexNode power, double exponent) {
    return RexNodes.operandOf("POWER", power)
        .or(() -> RexNodes.operandOf("POW", power))
        .filter(
            base -> RexNodes.literal(((RexCall) power).getOperands().get(1)).orElse(0) == exponent);
  }

  /** A table's columns are side by side, so their order tells the ends apart alike on both axes. */
  private static Axis axisOf(LinearSum difference, RexBuilder rexBuilder) {
    List<LinearSum.Term> ends = new ArrayList<>(difference.terms());
    ends.sort(Comparator.comparingInt(end -> RexNodes.columns(end.value()).length()));
    double sign = Math.signum(ends.get(1).factor());
    return new Axis(
        ends.get(1).times(sign).toRex(rexBuilder), ends.get(0).times(-sign).toRex(rexBuilder));
  }
}
