package org.vicinity.adapter.rule;

import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.spatial.PointDistances;
import org.vicinity.adapter.spatial.SpatialLibrary;
import org.vicinity.udf.geometry.Metric;

/**
 * A distance between two geometries.
 *
 * @param scale what the query multiplies it by: 0.001 for metres divided by 1000
 * @param isOurs false if Calcite's own function measures it, whose last bit may differ
 */
record Distance(Metric metric, RexNode from, RexNode to, double scale, boolean isOurs) {
  private static final Set<String> MEASURING =
      Set.of("ST_Distance", "ST_DistanceSphere", "ST_DWithin");

  /** Within these factors, scaling a distance neither overflows nor loses much by underflow. */
  private static final double MAX_SCALE = 1e9;

  /**
   * That a distance is at most a radius.
   *
   * @param radius a DOUBLE, in the distance's own unit
   */
  record Bound(Distance distance, RexNode radius, boolean strict) {
    /** Whether the condition that gave this bound holds just where an index finds that it does. */
    boolean isAllOf(RexNode condition) {
      return distance.isExact()
          && (isMeasuring(condition)
              || (Comparison.isPlain(condition)
                  && ((RexCall) condition)
                      .getOperands().stream()
                          .allMatch(
                              side -> side.getType().getSqlTypeName() == SqlTypeName.DOUBLE)));
    }
  }

  static Optional<Distance> of(RexNode expression) {
    if (!(expression instanceof RexCall call)) {
      return Optional.empty();
    }
    return switch (spatialName(call)) {
      case "ST_Distance" -> between(Metric.PLANE, call);
      case "ST_DistanceSphere" -> between(Metric.SPHERE, call);
      default ->
          call.getType().getSqlTypeName() == SqlTypeName.DOUBLE ? scaled(call) : Optional.empty();
    };
  }

  private static Optional<Distance> between(Metric metric, RexCall call) {
    List<RexNode> operands = call.getOperands();
    return operands.subList(0, 2).stream()
            .allMatch(operand -> operand.getType().getSqlTypeName() == SqlTypeName.GEOMETRY)
        ? Optional.of(new Distance(metric, operands.get(0), operands.get(1), 1, isOurs(call)))
        : Optional.empty();
  }

  private static Optional<Distance> scaled(RexCall call) {
    List<RexNode> operands = call.getOperands();
    return switch (call.getKind()) {
      case CAST -> of(operands.get(0));
      case TIMES, CHECKED_TIMES ->
          times(operands.get(0), RexNodes.literal(operands.get(1)).orElse(0))
              .or(() -> times(operands.get(1), RexNodes.literal(operands.get(0)).orElse(0)));
      case DIVIDE, CHECKED_DIVIDE ->
          times(operands.get(0), 1 / RexNodes.literal(operands.get(1)).orElse(0));
      default -> Optional.empty();
    };
  }

  private static Optional<Distance> times(RexNode distance, double factor) {
    return of(distance)
        .filter(plain -> plain.scale == 1 && factor >= 1 / MAX_SCALE && factor <= MAX_SCALE)
        .map(plain -> new Distance(plain.metric, plain.from, plain.to, factor, plain.isOurs));
  }

  /** The bounds that hold wherever a condition is true. */
  static List<Bound> boundsOf(RexNode condition, RexBuilder rexBuilder) {
    if (spatialName(condition).equals("ST_DWithin")) {
      List<RexNode> operands = ((RexCall) condition).getOperands();
      return between(Metric.PLANE, (RexCall) condition).stream()
          .map(distance -> distance.atMost(operands.get(2), false, rexBuilder))
          .toList();
    }
    return Comparison.impliedBy(condition, rexBuilder).stream()
        .filter(comparison -> SqlTypeUtil.isNumeric(comparison.greater().getType()))
        .flatMap(
            comparison ->
                of(comparison.lesser()).stream()
                    .map(d -> d.atMost(comparison.greater(), comparison.strict(), rexBuilder)))
        .toList();
  }

  private Bound atMost(RexNode limit, boolean strict, RexBuilder rexBuilder) {
    RexNode radius = RexNodes.asDouble(rexBuilder, limit);
    if (scale != 1) {
      RexNode factor = rexBuilder.makeApproxLiteral(BigDecimal.valueOf(1 / scale));
      radius = rexBuilder.makeCall(SqlStdOperatorTable.MULTIPLY, radius, factor);
    }
    return new Bound(this, radius, strict);
  }

  Distance reversed() {
    return new Distance(metric, to, from, scale, isOurs);
  }

  /**
   * Whether the query's value is the index's to the bit. Scaling can round two distances to one.
   */
  boolean isExact() {
    return scale == 1 && isOurs;
  }

  /** Whether the two measure the same thing, whatever their direction and scale. */
  boolean isLike(Distance other) {
    return metric == other.metric && ends().equals(other.ends());
  }

  private Set<List<RexNode>> ends() {
    return Set.copyOf(List.of(PointDistances.placeOf(from), PointDistances.placeOf(to)));
  }

  static boolean isMeasuring(RexNode expression) {
    return MEASURING.contains(spatialName(expression));
  }

  /** Whether any expression of the node itself measures a distance. */
  static boolean isMeasuredBy(RelNode node) {
    return Plans.expressions(node).stream()
        .anyMatch(expression -> RexNodes.contains(expression, Distance::isMeasuring));
  }

  private static boolean isOurs(RexNode expression) {
    return SpatialLibrary.methodOf(expression).filter(SpatialLibrary::isOurs).isPresent();
  }

  /** The name of the spatial function that an expression calls, or "". */
  private static String spatialName(RexNode expression) {
    return SpatialLibrary.methodOf(expression).map(Method::getName).orElse("");
  }
}
