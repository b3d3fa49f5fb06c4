package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Signature.column;
import static org.vicinity.adapter.function.Signature.idColumn;

import java.util.List;
import java.util.Optional;
import org.apache.calcite.sql.type.SqlTypeName;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vicinity.adapter.index.PointFormat;
import org.vicinity.adapter.index.PointRows;
import org.vicinity.adapter.index.PointsIndex;
import org.vicinity.adapter.index.TriangleStructure;
import org.vicinity.adapter.index.WindowStructure;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.table.Messages;
import org.vicinity.udf.triangles.Triangle;
import org.vicinity.udf.triangles.TriangleIndex;
import org.vicinity.udf.triangles.TriangleMonitor;
import org.vicinity.udf.triangles.TriangleWindow;

/** TOP_K_TRIANGLES, from an index of all rows or from a monitor of the newest. */
final class TopKTrianglesFunction implements NativeFunction {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private static final Signature SIGNATURE =
      new Signature(
          "TOP_K_TRIANGLES",
          TriangleOptions.POSITIONAL,
          TriangleOptions.OPTIONS,
          List.of(
              column("seq", SqlTypeName.INTEGER),
              idColumn("id1"),
              idColumn("id2"),
              idColumn("id3"),
              column("perimeter", SqlTypeName.DOUBLE),
              column("geom", SqlTypeName.GEOMETRY)),
          "The k triples of points with the smallest perimeter, among those whose sides are all within the radius",
          "SELECT * FROM TOP_K_TRIANGLES(TABLE places, k => 10, distinct_locations => TRUE)");

  @Override
  public Signature signature() {
    return SIGNATURE;
  }

  @Override
  public BoundFunction bind(FunctionCall call) {
    return TriangleOptions.chooseColumns(call).operator(SIGNATURE, TopKTrianglesFunction::run);
  }

  private static Rows run(Invocation call, PointFormat format) {
    long k = call.whole(TriangleOptions.K);
    boolean distinct = call.flag(TriangleOptions.DISTINCT_LOCATIONS, false);
    Optional<TriangleWindow> window = TriangleOptions.window(call);
    PointRows points;
    List<Triangle> triangles;
    if (window.isPresent()) {
      PointsIndex<TriangleMonitor> index =
          PointColumns.index(call, format, new WindowStructure(window.get()));
      points = index.points();
      triangles = index.structure().topK();
    } else {
      PointsIndex<TriangleIndex> index =
          PointColumns.index(call, format, new TriangleStructure(distinct));
      points = index.points();
      triangles = index.structure().topK(k, call.limit(TriangleOptions.RADIUS), call.budget());
    }
    if (!distinct && !triangles.isEmpty() && triangles.get(triangles.size() - 1).perimeter() == 0) {
      call.warn(Messages.ALL_PERIMETERS_ZERO);
    }
    return Rows.numbered(
        triangles.size(),
        i -> {
          Triangle t = triangles.get(i);
          return new Object[] {
            i + 1,
            points.id(t.id1()),
            points.id(t.id2()),
            points.id(t.id3()),
            t.perimeter(),
            polygon(t)
          };
        });
  }

  private static Geometry polygon(Triangle t) {
    Coordinate first = new Coordinate(t.x1(), t.y1());
    return GEOMETRIES.createPolygon(
        new Coordinate[] {
          first, new Coordinate(t.x2(), t.y2()), new Coordinate(t.x3(), t.y3()), first.copy()
        });
  }
}
