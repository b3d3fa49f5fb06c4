package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Parameter.Kind.MEASURE;
import static org.vicinity.adapter.function.Parameter.Kind.NUMBER;
import static org.vicinity.adapter.function.Parameter.Kind.WHOLE_NUMBER;
import static org.vicinity.adapter.function.Signature.column;
import static org.vicinity.adapter.function.Signature.idColumn;

import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.index.PointFormat;
import org.vicinity.adapter.index.PointsIndex;
import org.vicinity.adapter.index.SearchStructure;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.geometry.Neighbor;
import org.vicinity.udf.geometry.PointIndex;

/** NEAREST_POINTS, the points nearest to a place. */
final class NearestPointsFunction implements NativeFunction {
  private static final Parameter AT_X = Parameter.of("at_x", NUMBER).ofSearch();
  private static final Parameter AT_Y = Parameter.of("at_y", NUMBER).ofSearch();
  private static final Parameter K = Parameter.of("k", WHOLE_NUMBER).ofSearch();
  private static final Parameter MAX_DISTANCE =
      Parameter.of("max_distance", MEASURE).ofSearch().orElse("no limit");

  private static final Signature SIGNATURE =
      new Signature(
          "NEAREST_POINTS",
          List.of(PointColumns.DATA, AT_X, AT_Y, K),
          PointColumns.optionsAfter(MAX_DISTANCE),
          List.of(
              column("seq", SqlTypeName.INTEGER),
              idColumn("id"),
              column("distance", SqlTypeName.DOUBLE)),
          "The k points nearest to a place; on the sphere, at_x is its longitude",
          "SELECT * FROM NEAREST_POINTS(TABLE places, at_x => 0, at_y => 0, k => 3)");

  @Override
  public Signature signature() {
    return SIGNATURE;
  }

  @Override
  public BoundFunction bind(FunctionCall call) {
    return new PointColumns(call).operator(SIGNATURE, NearestPointsFunction::run);
  }

  private static Rows run(Invocation call, PointFormat format) {
    long k = call.whole(K);
    // In a lateral join, a row without coordinates has no nearest points.
    if (!call.has(AT_X) || !call.has(AT_Y)) {
      return Rows.empty();
    }
    PointsIndex<PointIndex> index = PointColumns.index(call, format, new SearchStructure());
    List<Neighbor> nearest =
        index
            .structure()
            .nearest(
                call.number(AT_X), call.number(AT_Y), k, call.limit(MAX_DISTANCE), call.budget());
    return Rows.numbered(
        nearest.size(),
        i ->
            new Object[] {
              i + 1, index.points().id(nearest.get(i).id()), nearest.get(i).distance()
            });
  }
}
