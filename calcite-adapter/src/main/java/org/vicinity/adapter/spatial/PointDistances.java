package org.vicinity.adapter.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.Metric;

/** The distance functions for points that are given by their coordinates, so that none is made. */
public final class PointDistances {
  private static final Map<String, SqlOperator> BY_FUNCTION =
      Map.of(
          "ST_Distance",
          operator("plane"),
          "ST_DistanceSphere",
          operator("sphere"),
          "ST_DWithin",
          operator("within"));

  private PointDistances() {}

  private static SqlOperator operator(String name) {
    return SpatialLibrary.operator(
        Arrays.stream(PointDistances.class.getMethods())
            .filter(method -> method.getName().equals(name))
            .findAny()
            .orElseThrow());
  }

  /** A call with the same value, on coordinates if it measures between two points made of them. */
  public static RexNode fuse(RexCall call, RexBuilder rexBuilder) {
    SqlOperator fused =
        SpatialLibrary.methodOf(call)
            .filter(SpatialLibrary::isOurs)
            .map(method -> BY_FUNCTION.get(method.getName()))
            .orElse(null);
    if (fused == null) {
      return call;
    }
    List<RexNode> given = call.getOperands();
    List<RexNode> operands = new ArrayList<>();
    placesOf(given.get(0), given.get(1)).forEach(operands::addAll);
    if (operands.size() < 4) {
      return call;
    }
    operands.addAll(given.subList(2, given.size()));
    return rexBuilder.makeCall(call.getType(), fused, operands);
  }

  /**
   * For each of two geometries, the x and y that it is made of, which spares making it; or else the
   * geometry. An SRID is dropped only if it is known not to clash with the other's.
   */
  public static List<List<RexNode>> placesOf(RexNode a, RexNode b) {
    List<RexNode> first = placeOf(withoutSrid(a));
    List<RexNode> second = placeOf(withoutSrid(b));
    return first.size() == 2 && second.size() == 2 && !Srids.clash(sridGivenTo(a), sridGivenTo(b))
        ? List.of(first, second)
        : List.of(placeOf(a), placeOf(b));
  }

  /** The x and y that a geometry is made of, or else the geometry. */
  public static List<RexNode> placeOf(RexNode geometry) {
    return operandsOf(geometry, Set.of("ST_Point", "ST_MakePoint")).orElse(List.of(geometry));
  }

  private static RexNode withoutSrid(RexNode geometry) {
    return sridGivenTo(geometry) == 0 ? geometry : ((RexCall) geometry).getOperands().get(0);
  }

  /** The literal in a call of ST_SetSRID, or 0. */
  private static int sridGivenTo(RexNode geometry) {
    return operandsOf(geometry, Set.of("ST_SetSRID"))
        .map(
            operands ->
                operands.get(1) instanceof RexLiteral srid ? srid.getValueAs(Integer.class) : null)
        .orElse(0);
  }

  /** Those of a call of one of our functions, with two operands. */
  private static Optional<List<RexNode>> operandsOf(RexNode expression, Set<String> functions) {
    return SpatialLibrary.methodOf(expression)
        .filter(SpatialLibrary::isOurs)
        .filter(method -> functions.contains(method.getName()) && method.getParameterCount() == 2)
        .map(method -> ((RexCall) expression).getOperands());
  }

  public static double plane(double x1, double y1, double x2, double y2) {
    return Metric.PLANE.distance(x1, y1, x2, y2);
  }

  public static boolean within(double x1, double y1, double x2, double y2, double distance) {
    return plane(x1, y1, x2, y2) <= distance;
  }

  public static double sphere(double x1, double y1, double x2, double y2) {
    requireOnSphere(x1, y1);
    requireOnSphere(x2, y2);
    return Metric.SPHERE.distance(x1, y1, x2, y2);
  }

  static void requireOnSphere(double x, double y) {
    if (!Metric.SPHERE.accepts(x, y)) {
      throw new VicinityException(
          SqlState.BAD_DATA,
          "A point given to ST_DistanceSphere has " + Metric.SPHERE.fault(x, y).orElseThrow());
    }
  }
}
