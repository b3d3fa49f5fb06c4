package org.vicinity.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.spark.LocalSpark.row;
import static org.vicinity.spark.LocalSpark.table;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.table.Messages;

class TopKTrianglesTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private final List<String> warnings = new ArrayList<>();
  private final List<String> progress = new ArrayList<>();

  @ParameterizedTest
  @EnumSource(Scene.class)
  void givesTheRowsOfOneMachine(Scene scene) {
    Places places = scene.places(1500, 11);
    for (int partitions : new int[] {1, 7, 64}) {
      assertThat(check(places, 400, NO_LIMIT, true, partitions)).hasSize(400);
    }
    assertThat(progress).anyMatch(line -> line.contains("1500 points in 64 tiles"));
    assertThat(check(places.withTextIds(), 3000, scene.radius, false, 7)).hasSize(3000);
  }

  @Test
  void breaksTiesAtTheLastPerimeterAcrossTiles() {
    Places places = Scene.LATTICE.places(2500, 12).withTextIds();
    List<Row> rows = check(places, 150, NO_LIMIT, true, 64);
    assertThat(rows.get(0).getDouble(4)).isEqualTo(rows.get(149).getDouble(4));
  }

  @Test
  void thousandsOfRowsAtOneLocationGiveZeroPerimetersAndAWarning() {
    Places places =
        Places.random(
            Metric.PLANE,
            6000,
            13,
            r -> r.nextBoolean() ? new double[] {24, 24} : Scene.LATTICE.location.apply(r));
    check(places, 200, NO_LIMIT, true, 7);
    assertThat(warnings).isEmpty();
    assertThat(check(places, 200, NO_LIMIT, false, 7)).allMatch(row -> row.getDouble(4) == 0);
    assertThat(warnings).containsExactly(Messages.ALL_PERIMETERS_ZERO);
  }

  @Test
  void findsTrianglesThoughNoTileHoldsOne() {
    assertThat(check(Scene.POLES.places(20, 14), 5, NO_LIMIT, false, 64)).hasSize(5);
    assertThat(progress).last().asString().contains("a halo of Infinity: 20 points in 1 tile;");
  }

  @Test
  void givesAllTrianglesIfThereAreFewerThanK() {
    assertThat(check(Scene.CITY.places(12, 15), Long.MAX_VALUE, NO_LIMIT, false, 3)).hasSize(220);
    assertThat(check(Scene.LATTICE.places(800, 16), 100_000, 2, false, 64))
        .hasSizeBetween(100, 99_999);
  }

  @Test
  void givesNoRowsForTooFewPointsOrAKOfZero() {
    assertThat(check(Scene.CITY.places(0, 1), 3, NO_LIMIT, false, 7)).isEmpty();
    assertThat(check(Scene.CITY.places(2, 1), 3, NO_LIMIT, false, 7)).isEmpty();
    assertThat(check(Scene.CITY.places(9, 1), 0, NO_LIMIT, false, 7)).isEmpty();
  }

  @Test
  void numbersRowsAcrossPartitionsAndReadsWkt() {
    Dataset<Row> shapes =
        table(
            "`the.shape` STRING",
            row("POINT (90 90)"),
            row((Object) null),
            row("POINT (0 0)"),
            row(" "),
            row("SRID=27700;POINT (3 0)"),
            row("POINT EMPTY"),
            row("MULTIPOINT ((0 4))"));
    Dataset<Row> result =
        Vicinity.topKTriangles(shapes, 1)
            .option("geom", "The.Shape")
            .onWarning(warnings::add)
            .run();
    assertThat(result.columns()).containsExactly("seq", "id1", "id2", "id3", "perimeter", "geom");
    assertThat(result.collectAsList())
        .containsExactly(row(1, 3L, 5L, 7L, 12.0, "POLYGON ((0 0, 3 0, 0 4, 0 0))"));
    assertThat(warnings).containsExactly("3 rows with a NULL coordinate were left out");
  }

  @Test
  void idsKeepTheirTypeAndTheMetricCanBeChosen() {
    Dataset<Row> points =
        table("ID INT, Lng INT, Lat INT", row(9, 0, 0), row(8, 3, 0), row(7, 0, 4));
    Row best = Vicinity.topKTriangles(points, 1).option("metric", "plane").run().first();
    assertThat(List.of(best.get(1), best.get(4))).containsExactly(7, 12.0);
  }

  private List<Row> check(Places places, long k, double radius, boolean distinct, int partitions) {
    List<Row> rows =
        Vicinity.topKTriangles(places.table(), k)
            .option("radius", radius)
            .option("distinct_locations", distinct)
            .option("partitions", partitions)
            .onWarning(warnings::add)
            .onProgress(progress::add)
            .run()
            .drop("geom")
            .collectAsList();
    assertThat(rows)
        .as("%s partitions", partitions)
        .isEqualTo(places.triangles(k, radius, distinct));
    return rows;
  }
}
