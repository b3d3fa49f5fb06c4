package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Signature.column;
import static org.vicinity.adapter.function.Signature.idColumn;

import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.index.PointFormat;
import org.vicinity.adapter.index.PointRows;
import org.vicinity.adapter.index.PointsIndex;
import org.vicinity.adapter.index.SearchStructure;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.geometry.PairCursor;
import org.vicinity.udf.geometry.PointIndex;

/** NEIGHBORS, the neighbourhood graph, found as it is read. */
final class NeighborsFunction implements NativeFunction {
  private static final Parameter RADIUS = Parameter.of("radius", Parameter.Kind.MEASURE);

  private static final Signature SIGNATURE =
      new Signature(
          "NEIGHBORS",
          List.of(PointColumns.DATA, RADIUS),
          PointColumns.optionsAfter(),
          List.of(idColumn("id1"), idColumn("id2"), column("distance", SqlTypeName.DOUBLE)),
          "Every pair of points within the radius, once; KNN_CT takes the result as its edges",
          "SELECT * FROM NEIGHBORS(TABLE places, radius => 25)");

  @Override
  public Signature signature() {
    return SIGNATURE;
  }

  @Override
  public BoundFunction bind(FunctionCall call) {
    return new PointColumns(call).operator(SIGNATURE, NeighborsFunction::run);
  }

  private static Rows run(Invocation call, PointFormat format) {
    double radius = call.number(RADIUS);
    PointsIndex<PointIndex> index = PointColumns.index(call, format, new SearchStructure());
    PairCursor pairs = index.structure().pairs(radius, call.budget());
    PointRows points = index.points();
    return () ->
        pairs.next()
            ? new Object[] {points.id(pairs.id1()), points.id(pairs.id2()), pairs.distance()}
            : null;
  }
}
