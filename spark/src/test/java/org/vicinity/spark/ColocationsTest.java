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

class ColocationsTest {
  private final List<String> progress = new ArrayList<>();

  @ParameterizedTest
  @EnumSource(Scene.class)
  void givesTheRowsOfOneMachine(Scene scene) {
    Places places = scene.places(1500, 21);
    for (int partitions : new int[] {1, 7, 64}) {
      assertThat(check(places, scene.radius, 0.2, Integer.MAX_VALUE, partitions))
          .anyMatch(row -> row.getInt(1) >= 3);
    }
    assertThat(progress).anyMatch(line -> line.matches(".* in [3-6]\\d tiles; halos add [1-9].*"));
  }

  @Test
  void countsEachOfThousandsOfRowsAtOneLocationOnce() {
    Places places =
        Places.random(
            Metric.PLANE,
            6000,
            22,
            r -> r.nextBoolean() ? new double[] {24, 24} : Scene.LATTICE.location.apply(r));
    assertThat(check(places, 0, 0.3, 3, 7)).isNotEmpty().allMatch(row -> row.getInt(1) <= 3);
  }

  @Test
  void aRadiusWiderThanTheDataMakesOneTile() {
    assertThat(check(Scene.POLES.places(300, 23), 3e7, 1, 2, 64)).isNotEmpty();
    assertThat(progress.get(0)).contains("300 points in 1 tile; halos add 0.00%");
  }

  @Test
  void noPointsGiveNoRows() {
    assertThat(check(Scene.CITY.places(0, 1), 1, 0.5, 9, 7)).isEmpty();
  }

  @Test
  void takesFeaturesOfAnyTypeAndLeavesOutNulls() {
    Dataset<Row> points =
        table(
            "x INT, y INT, code INT", row(0, 0, 10), row(1, 0, 9), row(50, 0, 9), row(0, 0, null));
    List<String> warnings = new ArrayList<>();
    Dataset<Row> result =
        Vicinity.colocations(points, 1, 0.5)
            .option("feature", "code")
            .option("algorithm", "clique_extend")
            .onWarning(warnings::add)
            .run();
    assertThat(result.columns()).containsExactly("features", "size", "participation_index");
    assertThat(result.collectAsList()).containsExactly(row("10, 9", 2, 0.5));
    assertThat(warnings)
        .containsExactly(
            "Spark mines with algorithm 'auto', which gives the same rows",
            "1 row with a NULL coordinate or feature was left out");
  }

  private List<Row> check(
      Places places, double radius, double minPrevalence, int maxSize, int partitions) {
    List<Row> rows =
        Vicinity.colocations(places.table(), radius, minPrevalence)
            .option("max_size", maxSize)
            .option("partitions", partitions)
            .onProgress(progress::add)
            .run()
            .collectAsList();
    assertThat(rows)
        .as("%s partitions", partitions)
        .isEqualTo(places.colocations(radius, minPrevalence, maxSize));
    return rows;
  }
}
