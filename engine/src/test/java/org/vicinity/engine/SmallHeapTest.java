package org.vicinity.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicinity.udf.VicinityException;

/** Runs {@link #main} in a JVM with a small heap, which ends at the first OutOfMemoryError. */
class SmallHeapTest {
  private static final List<String> QUERIES =
      List.of(
          "SELECT * FROM TOP_K_TRIANGLES(TABLE p, 1000000000)",
          "SELECT * FROM TOP_K_TRIANGLES(TABLE p, 1000000000, last_n => 10000)",
          "SELECT * FROM COLOCATIONS(TABLE p, 2, 0.5)",
          "SELECT * FROM COLOCATIONS((SELECT id, kind, 0 AS x, 0 AS y FROM p), 1, 0.01)",
          "SELECT * FROM COLOCATIONS((SELECT id, MOD(kind, 8) AS kind, x, y FROM p), 0.04, 0.5, algorithm => 'clique_extend')",
          "SELECT * FROM KNN_CT((SELECT * FROM NEIGHBORS(TABLE p, 2)), 1, 5)",
          "SELECT * FROM NEIGHBORS(TABLE p, 2) ORDER BY distance",
          IntStream.range(0, 60)
              .mapToObj("REPEAT('a', 4000000 + id + %d)"::formatted)
              .collect(Collectors.joining(", ", "SELECT ", " FROM p")),
          "CREATE TABLE pairs AS SELECT * FROM NEIGHBORS(TABLE p, 2)",
          "SELECT RANK() OVER (ORDER BY a.x + b.x) FROM p a, p b",
          "SELECT ARRAY_AGG(id) OVER (ORDER BY id) FROM p",
          "SELECT MEDIAN(a.x + b.y) FROM p a, p b");

  @Test
  void whatWouldNotFitIsRefusedAndTheConnectionWorksAfterwards(@TempDir Path folder)
      throws Exception {
    Path output = folder.resolve("output");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx160m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeapTest.class.getName())
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(child.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroyForcibly();
    }
    List<String> lines = Files.readAllLines(output);
    assertThat(lines)
        .hasSize(QUERIES.size())
        .allMatch(line -> line.startsWith("OUT_OF_MEMORY ") && line.endsWith(" then 5"));
    List<String> advice =
        List.of(
            " k",
            " k",
            "radius",
            "min_prevalence",
            "'auto'",
            "edges",
            "radius",
            "-Xmx",
            "radius",
            "-Xmx",
            "-Xmx",
            "-Xmx");
    IntStream.range(0, lines.size()).forEach(i -> assertThat(lines.get(i)).contains(advice.get(i)));
  }

  public static void main(String[] arguments) {
    try (TestDatabase db =
        new TestDatabase().run("CREATE TABLE p (id INT, kind INT, x DOUBLE, y DOUBLE)")) {
      Random random = new Random(1);
      db.insertAll(
          "INSERT INTO p VALUES (?, ?, ?, ?)",
          IntStream.range(0, 20_000)
              .mapToObj(
                  id -> List.<Object>of(id, id % 40, random.nextDouble(), random.nextDouble()))
              .toList());
      for (String sql : QUERIES) {
        VicinityException failure = db.failure(sql);
        System.out.println(
            failure.state()
                + " "
                + failure.getMessage()
                + " then "
                + db.rows("SELECT * FROM TOP_K_TRIANGLES(TABLE p, 5)").size());
      }
    }
  }
}
