package org.vicinity.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.vicinity.udf.Budget;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.colocation.Colocation;
import org.vicinity.udf.colocation.ColocationAlgorithm;

/** The co-location paper's experiments: four algorithms, as rows, radius and threshold vary. */
final class ColocationSweeps {
  private static final int LIMIT_SECONDS = 5;

  /** A cell is measured up to this often, until it has taken a second. */
  private static final int MAX_ROUNDS = 5;

  private final Bench bench;
  private final TextTable table;

  private record Question(PointArrays places, double radius, double minPrevalence) {}

  ColocationSweeps(Bench bench) {
    this.bench = bench;
    this.table =
        bench.table(
            "Co-location algorithms on Chicago rows, to size 4, index included",
            "Rows",
            "Radius",
            "Threshold",
            "Patterns",
            "`auto`",
            "`clique_enum_g`",
            "`clique_enum_k`",
            "`clique_extend`");
  }

  void run() throws Exception {
    int step = bench.size.pick(300, 10_000);
    Question small = new Question(bench.data.chicago(step / 2), 300, 0.1);
    for (ColocationAlgorithm algorithm : ColocationAlgorithm.values()) {
      bench.warmUp(() -> mine(small, algorithm));
    }
    for (int rows = step; rows <= 3 * step; rows += step) {
      line(rows, 300, 0.1);
    }
    line(step, 400, 0.1);
    line(step, 500, 0.1);
    line(step, 300, 0.05);
    line(step, 300, 0.01);
  }

  private void line(int rows, double radius, double minPrevalence) throws Exception {
    Question question = new Question(bench.data.chicago(rows), radius, minPrevalence);
    Map<String, Double> expected =
        question.places().mine(radius, minPrevalence, ColocationBenchmark.MAX_SIZE);
    List<Object> cells =
        new ArrayList<>(
            List.of(
                Figures.count(rows),
                Figures.number(radius) + " m",
                minPrevalence,
                Figures.count(expected.size())));
    for (ColocationAlgorithm algorithm : ColocationAlgorithm.values()) {
      cells.add(cell(question, algorithm, expected));
    }
    table.add(cells.toArray());
  }

  private String cell(
      Question question, ColocationAlgorithm algorithm, Map<String, Double> expected)
      throws Exception {
    Timings timings = new Timings(0);
    long start = System.nanoTime();
    try {
      for (int round = 0;
          round < bench.size.pick(1, MAX_ROUNDS) && Timings.secondsSince(start) < 1;
          round++) {
        Agreement.samePatterns(
            algorithm.name(), expected, Patterns.of(timings.time(() -> mine(question, algorithm))));
      }
      return timings.toString();
    } catch (VicinityException e) {
      return switch (e.state()) {
        case CANCELLED -> "over " + LIMIT_SECONDS + " s";
        case OUT_OF_MEMORY -> "over the memory budget";
        default -> throw e;
      };
    }
  }

  private static List<Colocation> mine(Question question, ColocationAlgorithm algorithm) {
    long start = System.nanoTime();
    Budget budget =
        new Budget(
            Budget.standard().maxBytes(),
            () -> {
              if (Timings.secondsSince(start) > LIMIT_SECONDS) {
                throw new VicinityException(SqlState.CANCELLED, "Out of time");
              }
            });
    return question
        .places()
        .colocationIndex(budget)
        .mine(
            question.radius(),
            question.minPrevalence(),
            ColocationBenchmark.MAX_SIZE,
            algorithm,
            budget);
  }
}
