package org.vicinity.adapter.rule;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.spatial.PointDistances;
import org.vicinity.adapter.spatial.SpatialLibrary;
import org.vicinity.udf.geometry.Metric;

/**
 * A distance between two places, each of which is a geometry, or an x and a y.
 *
 * @param scale what the query multiplies it by: 0.001 for metres divided by 1000
 * @param isSquared whether the query's value is its square
 */
record Distance(
    Metric metric,
    List<RexNode> from,
    List<RexNode> to,
    double scale,
    boolean isSquared,
    Author author) {
  private static final Set<String> MEASURING =
      Set.of("ST_Distance", "ST_DistanceSphere", "ST_DWithin");

  /** Whose arithmetic measures it. Only ours is the index's to the last bit. */
  enum Author {
    VICINITY,
    CALCITE,
    QUERY
  }

  /**
   * That a distance is at most a radius.
   *
   * @param radius a DOUBLE, in the distance's own unit
   */
  record Bound(Distance distance, RexNode radius, boolean strict) {
    /** Whether the condition that gave this bound says nothing else. */
    static boolean isAllOf(RexNode condition) {
      return isMeasuring(condition) || Comparison.isPlain(condition);
    }

    /** Whether that condition holds just where an index finds that it does. */
    boolean isExactly(RexNode condition) {
      return distance.isExact()
          && isAllOf(condition)
          && (isMeasuring(condition)
              || ((RexCall) condition)
                  .getOperands().stream()
                      .allMatch(side -> side.getType().getSqlTypeName() == SqlTypeName.DOUBLE));
    }
  }

  static Optional<Distance> of(RexNode expression, RexBuilder rexBuilder) {
    return switch (RexNodes.spatialName(expression)) {
      case "ST_Distance" -> between(Metric.PLANE, (RexCall) expression);
      case "ST_DistanceSphere" -> between(Metric.SPHERE, (RexCall) expression);
      default ->
          Pythagoras.distanceOf(expression, rexBuilder).or(() -> scaled(expression, rexBuilder));
    };
  }

  /** Between the first two operands of a call, if they are geometries. */
  static Optional<Distance> between(Metric metric, RexCall call) {
    List<RexNode> ends = call.getOperands().subList(0, 2);
    if (ends.stream().anyMatch(end -> end.getType().getSqlTypeName() != SqlTypeName.GEOMETRY)) {
      return Optional.empty();
    }
    boolean isOurs = SpatialLibrary.methodOf(call).filter(SpatialLibrary::isOurs).isPresent();
    List<List<RexNode>> places = PointDistances.placesOf(ends.get(0), ends.get(1));
    return Optional.of(
        new Distance(
            metric,
            places.get(0),
            places.get(1),
            1,
            false,
            isOurs ? Author.VICINITY : Author.CALCITE));
  }

  private static Optional<Distance> scaled(RexNode expression, RexBuilder rexBuilder) {
    if (!(expression instanceof RexCall call)
        || call.getType().getSqlTypeName() != SqlTypeName.DOUBLE) {
      return Optional.empty();
    }
    if (call.isA(SqlKind.CAST)) {
      return of(call.getOperands().get(0), rexBuilder);
    }
    List<LinearSum.Term> terms = LinearSum.of(call).terms();
    LinearSum.Term term = terms.get(0);
    return terms.size() == 1 && term.factor() > 0 && !term.value().equals(call)
        ? of(term.value(), rexBuilder).map(plain -> plain.times(term.factor()))
        : Optional.empty();
  }

  private Distance times(double factor) {
    return new Distance(
        metric, from, to, factor, isSquared, author == Author.CALCITE ? author : Author.QUERY);
  }

  /** The bounds that hold wherever a condition is true. */
  static List<Bound> boundsOf(RexNode condition, RexBuilder rexBuilder) {
    if (RexNodes.spatialName(condition).equals("ST_DWithin")) {
      List<RexNode> operands = ((RexCall) condition).getOperands();
      return between(Metric.PLANE, (RexCall) condition).stream()
          .map(distance -> distance.atMost(operands.get(2), false, rexBuilder))
          .toList();
    }
    return Comparison.impliedBy(condition, rexBuilder).stream()
        .filter(comparison -> SqlTypeUtil.isNumeric(comparison.greater().getType()))
        .flatMap(
            comparison ->
                of(comparison.lesser(), rexBuilder).stream()
                    .map(d -> d.atMost(comparison.greater(), comparison.strict(), rexBuilder)))
        .toList();
  }

  private Bound atMost(RexNode limit, boolean strict, RexBuilder rexBuilder) {
    RexNode radius = new LinearSum.Term(1 / scale, limit).toRex(rexBuilder);
    if (isSquared) {
      // No square is below a negative limit, so any radius will do for one.
      radius =
          rexBuilder.makeCall(
              SqlStdOperatorTable.POWER,
              rexBuilder.makeCall(SqlStdOperatorTable.ABS, radius),
              rexBuilder.makeApproxLiteral(BigDecimal.valueOf(0.5)));
    }
    return new Bound(this, radius, strict);
  }

  Distance reversed() {
    return new Distance(metric, to, from, scale, isSquared, author);
  }

  /**
   * Whether the query's value is the index's to the bit. Scaling can round two distances to one.
   */
  boolean isExact() {
    return author == Author.VICINITY;
  }

  /** Whether the two measure the same thing, whatever their direction and scale. */
  boolean isLike(Distance other) {
    return metric == other.metric && ends().equals(other.ends());
  }

  private Set<List<RexNode>> ends() {
    return Set.copyOf(List.of(from, to));
  }

  static boolean isMeasuring(RexNode expression) {
    return MEASURING.contains(RexNodes.spatialName(expression));
  }

  /** Whether any expression of the node itself measures a distance with a function. */
  static boolean isMeasuredBy(RelNode node) {
    return Plans.expressions(node).stream()
        .anyMatch(expression -> RexNodes.contains(expression, Distance::isMeasuring));
  }
}
