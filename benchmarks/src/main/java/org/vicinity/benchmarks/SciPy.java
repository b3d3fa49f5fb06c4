package org.vicinity.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** SciPy's k-d tree, in a Python process that times itself. */
final class SciPy {
  static final String NAME = "SciPy's cKDTree";
  private static final String PYTHON =
      System.getenv().getOrDefault("VICINITY_PYTHON", "/usr/bin/python3");

  /** The answer is one row: the number of points, and the sum of their distances. */
  record Result(List<List<Object>> answer, Timings timings) {}

  private SciPy() {}

  /** Finds, for each row of the file, the nearest row whose id is a multiple of {@code every}. */
  static Result nearest(Bench bench, Path csv, int every) throws IOException, InterruptedException {
    Path script = bench.scratch.resolve("nearest.py");
    try (InputStream text = SciPy.class.getResourceAsStream("nearest.py")) {
      Files.copy(text, script);
    }
    Path output = bench.scratch.resolve("nearest.json");
    Rounds rounds = bench.size.rounds(1, 9);
    List<String> command =
        Stream.of(PYTHON, script, csv, every, rounds.warmUps(), rounds.timed())
            .map(String::valueOf)
            .toList();
    Process python =
        new ProcessBuilder(command).inheritIO().redirectOutput(output.toFile()).start();
    Agreement.require(
        Jvm.succeeds(python),
        PYTHON + " failed. Install SciPy for it, or name another Python in VICINITY_PYTHON.");

    JsonNode result = new ObjectMapper().readTree(output.toFile());
    bench.uses("SciPy " + result.required("version").asText());
    Timings timings = new Timings();
    result.required("seconds").forEach(seconds -> timings.add(seconds.asDouble()));
    return new Result(
        List.of(List.of(result.required("count").asLong(), result.required("sum").asDouble())),
        timings);
  }
}
