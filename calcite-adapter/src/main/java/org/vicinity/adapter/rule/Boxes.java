package org.vicinity.adapter.rule;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Recognises comparisons of numbers that hold a table's row and a known place together on two axes:
 * a point in a box, either way round, or two boxes that overlap. Any bounded sum of squared or
 * absolute differences gives such a box too.
 */
final class Boxes {
  /**
   * Which sides make the best axis: of one coordinate of the row, around one that is known, any.
   */
  private static final List<BiPredicate<Side, Side>> PAIRINGS =
      List.of(
          (upper, lower) -> upper.row.equals(lower.row),
          (upper, lower) -> upper.subject.equals(lower.subject),
          (upper, lower) -> true);

  private final JoinBlock block;
  private final int table;
  private final ImmutableBitSet known;

  /**
   * That a value of the row is at most a known one, or at least that.
   *
   * @param subject the known coordinate that the limit is computed from
   */
  private record Side(RexNode row, boolean isUpper, RexNode limit, RexNode subject) {}

  private record Axis(Side upper, Side lower) {
    boolean isPoint() {
      return upper.row.equals(lower.row);
    }

    boolean covers(Side side) {
      return side.row.equals(upper.row) || side.row.equals(lower.row);
    }
  }

  private Boxes(JoinBlock block, int table, ImmutableBitSet known) {
    this.block = block;
    this.table = table;
    this.known = known;
  }

  /** From the table's row to a place that differs from one row of the known columns to the next. */
  static Optional<Probe> probe(JoinBlock block, int table, ImmutableBitSet known) {
    List<Axis> axes = axesOf(new Boxes(block, table, known).sides());
    if (axes.size() < 2) {
      return Optional.empty();
    }
    Axis x = axes.get(0);
    Axis y = axes.get(1);
    return Optional.of(
        Probe.overlap(
            x.isPoint() && y.isPoint()
                ? List.of(x.upper.row, y.upper.row)
                : List.of(x.upper.row, x.lower.row, y.upper.row, y.lower.row),
            List.of(x.lower.limit, x.upper.limit, y.lower.limit, y.upper.limit)));
  }

  /** Whether an expression compares or subtracts two numbers that both vary. */
  static boolean mayBeSide(RexNode expression) {
    return (Comparison.isPlain(expression)
            || expression.isA(Set.of(SqlKind.MINUS, SqlKind.CHECKED_MINUS)))
        && ((RexCall) expression)
            .getOperands().stream()
                .allMatch(side -> SqlTypeUtil.isNumeric(side.getType()) && RexNodes.varies(side));
  }

  /** Any upper and lower side make an axis that rules out no match, but some rule out more rows. */
  private static List<Axis> axesOf(List<Side> sides) {
    List<Axis> axes = new ArrayList<>();
    for (BiPredicate<Side, Side> pairing : PAIRINGS) {
      for (Side upper : sides) {
        for (Side lower : sides) {
          if (upper.isUpper
              && !lower.isUpper
              && pairing.test(upper, lower)
              && axes.stream().noneMatch(axis -> axis.covers(upper) || axis.covers(lower))) {
            axes.add(new Axis(upper, lower));
          }
        }
      }
    }
    return axes;
  }

  private List<Side> sides() {
    return block.conditionsOn(table, known).stream()
        .filter(condition -> !condition.isA(SqlKind.EQUALS))
        .flatMap(condition -> Comparison.impliedBy(condition, block.rexBuilder()).stream())
        .filter(
            sides ->
                Stream.of(sides.lesser(), sides.greater())
                    .allMatch(side -> SqlTypeUtil.isNumeric(side.getType())))
        .flatMap(
            sides -> separated(LinearSum.of(sides.lesser()).minus(LinearSum.of(sides.greater()))))
        .flatMap(sum -> sideOf(sum).stream())
        .toList();
  }

  /**
   * Given a sum that is at most 0, others that are too, and whose terms read the row or the known
   * columns but not both. Its terms that read both must never be negative, so that each of them is
   * bounded by the rest alone.
   */
  private Stream<LinearSum> separated(LinearSum sum) {
    List<LinearSum.Term> mixed = sum.only(this::isMixed).terms();
    if (mixed.isEmpty()) {
      return Stream.of(sum);
    }
    LinearSum rest = sum.only(value -> !isMixed(value));
    return mixed.stream().allMatch(term -> term.factor() > 0 && isNeverNegative(term.value()))
        ? mixed.stream().flatMap(term -> atMost(term.value(), rest.times(-1 / term.factor())))
        : Stream.empty();
  }

  private static boolean isNeverNegative(RexNode value) {
    return RexNodes.operandOf("ABS", value)
        .or(() -> Pythagoras.squaredIn(value))
        .or(() -> Pythagoras.rootedIn(value))
        .isPresent();
  }

  /** The separated sums that follow from a limit on an absolute value, a square or a root. */
  private Stream<LinearSum> atMost(RexNode value, LinearSum limit) {
    Optional<RexNode> absolute = RexNodes.operandOf("ABS", value);
    if (absolute.isPresent()) {
      return within(LinearSum.of(absolute.get()), limit);
    } else if (!isKnown(limit)) {
      return Stream.empty();
    }
    return Pythagoras.squaredIn(value)
        .map(base -> within(LinearSum.of(base), raised(limit, 0.5)))
        .orElseGet(
            () ->
                separated(
                    LinearSum.of(Pythagoras.rootedIn(value).orElseThrow())
                        .minus(raised(limit, 2))));
  }

  /**
   * The same, from a limit on the size of a number, which may have a known weight such as a cosine.
   */
  private Stream<LinearSum> within(LinearSum number, LinearSum limit) {
    if (number.only(this::isMixed).terms().isEmpty()) {
      return Stream.of(number.minus(limit), number.times(-1).minus(limit));
    }
    LinearSum.Term term = number.terms().get(0);
    if (number.terms().size() > 1
        || !isKnown(limit)
        || !(term.value() instanceof RexCall product
            && product.isA(SqlKind.TIMES)
            && LinearSum.keepsDigits(product))) {
      return Stream.empty();
    }
    int weight = isKnown(product.getOperands().get(0)) ? 0 : 1;
    if (!isKnown(product.getOperands().get(weight))) {
      return Stream.empty();
    }
    RexBuilder rexBuilder = block.rexBuilder();
    RexNode quotient =
        rexBuilder.makeCall(
            SqlStdOperatorTable.DIVIDE,
            raised(limit, 1).toRex(rexBuilder),
            new LinearSum.Term(term.factor(), product.getOperands().get(weight)).toRex(rexBuilder));
    return within(
        LinearSum.of(product.getOperands().get(1 - weight)), raised(LinearSum.whole(quotient), 1));
  }

  /** A little more than a power of a limit's size, whatever the query's rounding. */
  private LinearSum raised(LinearSum limit, double exponent) {
    RexBuilder rexBuilder = block.rexBuilder();
    RexNode power =
        rexBuilder.makeCall(
            SqlStdOperatorTable.POWER,
            rexBuilder.makeCall(SqlStdOperatorTable.ABS, shifted(limit, 1e-6)),
            rexBuilder.makeApproxLiteral(BigDecimal.valueOf(exponent)));
    return LinearSum.whole(power)
        .times(1 + 1e-6)
        .plus(LinearSum.whole(rexBuilder.makeApproxLiteral(new BigDecimal("1e-18"))));
  }

  private boolean isKnown(LinearSum sum) {
    return !sum.terms().isEmpty() && sum.terms().stream().allMatch(term -> isKnown(term.value()));
  }

  private boolean isKnown(RexNode value) {
    return known.contains(RexNodes.columns(value));
  }

  private boolean isOfRow(RexNode value) {
    return block.isOf(table, value) && RexNodes.isOfRowAlone(value);
  }

  private boolean isMixed(RexNode value) {
    return !isOfRow(value) && !isKnown(value);
  }

  /** Solves a separated sum for the row's terms. */
  private Optional<Side> sideOf(LinearSum sum) {
    LinearSum row = sum.only(this::isOfRow);
    LinearSum limit = sum.only(value -> !isOfRow(value)).times(-1);
    List<LinearSum.Term> varying = limit.only(RexNodes::varies).terms();
    if (row.terms().isEmpty() || varying.isEmpty()) {
      return Optional.empty();
    }
    boolean isBare = row.terms().size() == 1;
    double factor = (isBare ? row.terms() : varying).get(0).factor();
    // The query rounds its sum in another order, so both sides give way a little.
    boolean hasReals = !sum.only(LinearSum::isReal).terms().isEmpty();
    double slack = Math.signum(factor) * (hasReals ? 1e-6 : 1e-12);
    RexNode value =
        isBare
            ? RexNodes.asDouble(block.rexBuilder(), row.terms().get(0).value())
            : shifted(row.times(1 / factor), -slack);
    return Optional.of(
        new Side(
            value, factor > 0, shifted(limit.times(1 / factor), slack), varying.get(0).value()));
  }

  /** A sum, plus a share of the sizes of its terms. */
  private RexNode shifted(LinearSum sum, double share) {
    RexBuilder rexBuilder = block.rexBuilder();
    List<LinearSum.Term> sizes = new ArrayList<>();
    for (LinearSum.Term term : sum.terms()) {
      RexNode size =
          rexBuilder.makeCall(SqlStdOperatorTable.ABS, RexNodes.asDouble(rexBuilder, term.value()));
      sizes.add(new LinearSum.Term(share * Math.abs(term.factor()), size));
    }
    return sum.plus(new LinearSum(sizes)).toRex(rexBuilder);
  }
}
