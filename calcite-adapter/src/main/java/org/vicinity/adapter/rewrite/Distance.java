package org.vicinity.adapter.rewrite;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.impl.ScalarFunctionImpl;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.vicinity.adapter.spatial.SpatialFunctions;
import org.vicinity.udf.geometry.Metric;

/**
 * A distance between two geometries.
 *
 * @param scale what the query multiplies it by: 0.001 for metres divided by 1000
 */
record Distance(Metric metric, RexNode from, RexNode to, double scale) {
  private static final Set<String> MEASURING =
      Set.of("ST_Distance", "ST_DistanceSphere", "ST_DWithin");

  /** Within these factors, scaling a distance neither overflows nor loses much by underflow. */
  private static final double MAX_SCALE = 1e9;

  /**
   * That a distance is at most a radius.
   *
   * @param radius a DOUBLE, in the distance's own unit
   */
  record Bound(Distance distance, RexNode radius, boolean strict) {}

  static Optional<Distance> of(RexNode expression) {
    if (!(expression instanceof RexCall call)) {
      return Optional.empty();
    }
    List<RexNode> operands = call.getOperands();
    return switch (spatialName(call)) {
      case "ST_Distance" -> between(Metric.PLANE, operands);
      case "ST_DistanceSphere" -> between(Metric.SPHERE, operands);
      default ->
          call.getType().getSqlTypeName() == SqlTypeName.DOUBLE ? scaled(call) : Optional.empty();
    };
  }

  private static Optional<Distance> between(Metric metric, List<RexNode> operands) {
    return operands.subList(0, 2).stream()
            .allMatch(operand -> operand.getType().getSqlTypeName() == SqlTypeName.GEOMETRY)
        ? Optional.of(new Distance(metric, operands.get(0), operands.get(1), 1))
        : Optional.empty();
  }

  private static Optional<Distance> scaled(RexCall call) {
    List<RexNode> operands = call.getOperands();
    return switch (call.getKind()) {
      case CAST -> of(operands.get(0));
      case TIMES, CHECKED_TIMES ->
          times(operands.get(0), Expressions.literal(operands.get(1)).orElse(0))
              .or(() -> times(operands.get(1), Expressions.literal(operands.get(0)).orElse(0)));
      case DIVIDE, CHECKED_DIVIDE ->
          times(operands.get(0), 1 / Expressions.literal(operands.get(1)).orElse(0));
      default -> Optional.empty();
    };
  }

  private static Optional<Distance> times(RexNode distance, double factor) {
    return of(distance)
        .filter(plain -> plain.scale == 1 && factor >= 1 / MAX_SCALE && factor <= MAX_SCALE)
        .map(plain -> new Distance(plain.metric, plain.from, plain.to, factor));
  }

  /** The bounds that hold wherever a condition is true. */
  static List<Bound> boundsOf(RexNode condition, RexBuilder rexBuilder) {
    if (spatialName(condition).equals("ST_DWithin")) {
      List<RexNode> operands = ((RexCall) condition).getOperands();
      return between(Metric.PLANE, operands).stream()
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
    RexNode radius = Expressions.asDouble(rexBuilder, limit);
    if (scale != 1) {
      RexNode factor = rexBuilder.makeApproxLiteral(BigDecimal.valueOf(1 / scale));
      radius = rexBuilder.makeCall(SqlStdOperatorTable.MULTIPLY, radius, factor);
    }
    return new Bound(this, radius, strict);
  }

  Distance reversed() {
    return new Distance(metric, to, from, scale);
  }

  /** Whether the two measure the same thing, whatever their direction and scale. */
  boolean isLike(Distance other) {
    return metric == other.metric && ends().equals(other.ends());
  }

  private Set<List<RexNode>> ends() {
    return Set.copyOf(List.of(placeOf(from), placeOf(to)));
  }

  /** The x and y that a geometry is made of, which spares making it; or else the geometry. */
  static List<RexNode> placeOf(RexNode geometry) {
    return Set.of("ST_Point", "ST_MakePoint").contains(spatialName(geometry))
            && ((RexCall) geometry).getOperands().size() == 2
        ? ((RexCall) geometry).getOperands()
        : List.of(geometry);
  }

  static boolean isMeasuring(RexNode expression) {
    return MEASURING.contains(spatialName(expression));
  }

  /** The name of the method of {@link SpatialFunctions} that an expression calls, or "". */
  static String spatialName(RexNode expression) {
    return expression instanceof RexCall call
            && call.getOperator() instanceof SqlUserDefinedFunction function
            && function.getFunction() instanceof ScalarFunctionImpl scalar
            && scalar.method.getDeclaringClass() == SpatialFunctions.class
        ? scalar.method.getName()
        : "";
  }
}
