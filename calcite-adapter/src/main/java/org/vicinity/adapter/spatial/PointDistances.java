package org.vicinity.adapter.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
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
    List<RexNode> operands = new ArrayList<>(placeOf(given.get(0)));
    operands.addAll(placeOf(given.get(1)));
    if (operands.size() < 4) {
      return call;
    }
    operands.addAll(given.subList(2, given.size()));
    return rexBuilder.makeCall(call.getType(), fused, operands);
  }

  /** The x and y that a geometry is made of, which spares making it; or else the geometry. */
  public static List<RexNode> placeOf(RexNode geometry) {
    return SpatialLibrary.methodOf(geometry)
        .filter(SpatialLibrary::isOurs)
        .filter(
            method ->
                Set.of("ST_Point", "ST_MakePoint").contains(method.getName())
                    && method.getParameterCount() == 2)
        .map(method -> ((RexCall) geometry).getOperands())
        .orElse(List.of(geometry));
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
