package org.vicinity.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicinity.udf.geometry.Metric;

/** Runs the job's jar on a real cluster. */
class ClusterIT {
  @TempDir Path folder;

  @Test
  void theAnswerSurvivesTheLossOfAnExecutor() throws Exception {
    Random random = new Random(51);
    Places places =
        new Places(
            Metric.PLANE,
            LongStream.range(0, 60_000)
                .mapToObj(
                    id ->
                        new Places.Place(
                            id, random.nextInt(300), random.nextInt(300), "f" + random.nextInt(6)))
                .toList());
    Path input = folder.resolve("places.csv");
    Files.write(
        input,
        Stream.concat(
                Stream.of("id,x,y,kind"),
                places.all().stream()
                    .map(p -> "%s,%s,%s,%s".formatted(p.id(), p.x(), p.y(), p.feature())))
            .toList());
    Path output = folder.resolve("patterns");

    try (StandaloneCluster cluster = new StandaloneCluster(folder.resolve("spark"))) {
      cluster.start(2);
      Process driver =
          cluster.submit(
              List.of(
                  System.getProperty("job.jar"),
                  "colocations",
                  "--input",
                  input.toString(),
                  "--output",
                  output.toString(),
                  "--radius",
                  "3",
                  "--min-prevalence",
                  "0.05",
                  "--partitions",
                  "16"));

      // Both executors now hold parts of the tiles, which the four larger sizes have yet to read.
      cluster.awaitLine(driver, "driver", "Prevalent patterns of size 2");
      List<ProcessHandle> executors = cluster.executors();
      assertThat(executors).hasSize(2);
      assertThat(executors.get(0).destroyForcibly()).isTrue();

      cluster.awaitLine(driver, "driver", "Wrote ");
      assertThat(driver.waitFor(2, TimeUnit.MINUTES)).isTrue();
      assertThat(driver.exitValue()).isZero();
      // The loss came midway, and Spark had to make the lost tiles again.
      assertThat(cluster.log("driver"))
          .containsPattern(
              "(?s)Lost executor.*Submitting ShuffleMapStage [^\\n]* flatMapToPair at Tiles.java.*Prevalent patterns of size 6");
    }

    assertThat(Folders.csvLines(output))
        .hasSize(57)
        .isEqualTo(
            places.colocations(3, 0.05, Integer.MAX_VALUE).stream()
                .map(row -> "\"%s\",%s,%s".formatted(row.get(0), row.get(1), row.get(2)))
                .toList());
  }
}
