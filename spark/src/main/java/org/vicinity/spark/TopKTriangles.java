package org.vicinity.spark;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.table.Messages;
import org.vicinity.udf.triangles.Triangle;
import org.vicinity.udf.triangles.TriangleIndex;

/**
 * TOP_K_TRIANGLES in two rounds. The first finds the best triangles that lie within one tile, and
 * their k-th perimeter bounds the answer. No side is longer than half its perimeter, so a better
 * triangle that crosses a border has all its corners within half the bound of one. The second round
 * tiles just those points, with a halo that wide, and finds the triangles that cross.
 *
 * <p>A tile ranks all the triangles that it holds, and only then drops those that it does not own.
 * That loses nothing: one that k others push out of a tile's ranking is not in the answer either.
 * The rows of a location always travel together, so every tile takes the same one for {@code
 * distinct_locations}.
 */
record TopKTriangles(long k, double radius, boolean distinctLocations) implements Serializable {
  /** Whether a triangle is a tile's to report. */
  @FunctionalInterface
  private interface Ownership extends Serializable {
    boolean owns(int tile, Triangle triangle);
  }

  static Dataset<Row> run(Call call) {
    TopKTriangles query =
        new TopKTriangles(
            call.whole("k", 0), call.limit("radius"), call.flag("distinct_locations", false));
    try (PointTable points = PointTable.load(call, false)) {
      List<Ranking.Entry> best =
          query.k == 0 ? List.of() : query.rank(points, call.progress()).entries();
      if (!query.distinctLocations
          && !best.isEmpty()
          && best.get(best.size() - 1).perimeter() == 0) {
        call.warnings().accept(Messages.ALL_PERIMETERS_ZERO);
      }
      return result(call.session(), best, points);
    }
  }

  private Ranking rank(PointTable points, Consumer<String> progress) {
    Metric metric = points.metric();
    PointBlock sample = points.sample();
    Tiling first = TilingBuilder.build(metric, sample, points.partitions(), 0);
    Tiles all =
        new Tiles(
            points.blocks(),
            first.tiles(),
            (block, point, halos) -> first.owner(block.x(point), block.y(point)));
    progress.accept("Triangles within tiles: " + all.describe());
    Ranking within = rank(all, metric, (tile, triangle) -> true);
    if (first.tiles() == 1) {
      return within;
    }

    double halo = Math.min(radius, within.bound(k) / 2);
    Tiling borders = first.withHalo(halo);
    Tiling second =
        TilingBuilder.build(metric, borders.nearBorders(sample), points.partitions(), halo);
    Tiles near = new Tiles(points.blocks().map(borders::nearBorders), second.tiles(), second);
    progress.accept(
        "Triangles across borders, with a halo of %s: %s"
            .formatted(Arguments.show(halo), near.describe()));
    Ranking across =
        rank(near, metric, (tile, t) -> second.owner(t.x1(), t.y1()) == tile && crosses(first, t));
    return within.merge(across, k);
  }

  private Ranking rank(Tiles tiles, Metric metric, Ownership ownership) {
    return tiles
        .flatMap(tile -> List.of(rankOne(tile, metric, ownership)))
        .treeAggregate(Ranking.EMPTY, (a, b) -> a.merge(b, k), (a, b) -> a.merge(b, k));
  }

  private Ranking rankOne(Tiles.Tile tile, Metric metric, Ownership ownership) {
    List<Triangle> best =
        TriangleIndex.build(tile.points().points(metric), distinctLocations, tile.budget())
            .topK(k, radius, tile.budget());
    return Ranking.of(
        best.stream().filter(t -> ownership.owns(tile.number(), t)).toList(), tile.points());
  }

  private static boolean crosses(Tiling tiling, Triangle t) {
    int tile = tiling.owner(t.x1(), t.y1());
    return tiling.owner(t.x2(), t.y2()) != tile || tiling.owner(t.x3(), t.y3()) != tile;
  }

  private static Dataset<Row> result(
      SparkSession session, List<Ranking.Entry> best, PointTable points) {
    List<Row> rows = new ArrayList<>();
    for (Ranking.Entry entry : best) {
      rows.add(
          RowFactory.create(
              rows.size() + 1,
              points.shownId(entry.first().id()),
              points.shownId(entry.second().id()),
              points.shownId(entry.third().id()),
              entry.perimeter(),
              entry.wkt()));
    }
    DataType carrier = TableColumns.carrier(points.idType());
    StructType schema =
        new StructType()
            .add("seq", DataTypes.IntegerType, false)
            .add("id1", carrier, false)
            .add("id2", carrier, false)
            .add("id3", carrier, false)
            .add("perimeter", DataTypes.DoubleType, false)
            .add("geom", DataTypes.StringType, false);
    Dataset<Row> result = session.createDataFrame(rows, schema);
    for (String id : List.of("id1", "id2", "id3")) {
      result = result.withColumn(id, col(id).cast(points.idType()));
    }
    return result.coalesce(1);
  }
}
