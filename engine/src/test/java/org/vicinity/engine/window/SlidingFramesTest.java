package org.vicinity.engine.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vicinity.engine.TestDatabase;

/**
 * Compares each way of getting from one frame to the next with a plain computation on the rows of
 * the frame, on seeded random input.
 */
class SlidingFramesTest {
  private static final int ROWS = 400;

  private record Row(int id, int part, int key, Integer value, int reach) {}

  /** From the values of a frame that are not NULL, of which there are some. */
  private static final Map<String, ToDoubleFunction<int[]>> REFERENCES =
      Map.of(
          "SUM(v)", values -> IntStream.of(values).sum(),
          "SUM(v * 0.5e0)", values -> IntStream.of(values).sum() * 0.5,
          "SUM(DISTINCT v)", values -> IntStream.of(values).distinct().sum(),
          "AVG(DISTINCT v * 1e0)",
              values -> IntStream.of(values).distinct().average().orElseThrow(),
          "MIN(v)", values -> IntStream.of(values).min().orElseThrow(),
          "VAR_POP(v)", SlidingFramesTest::variance,
          "MEDIAN(v)", SlidingFramesTest::median,
          "MODE(v)", SlidingFramesTest::mode,
          "FIRST_VALUE(v) IGNORE NULLS", values -> values[0],
          "LAST_VALUE(v) IGNORE NULLS", values -> values[values.length - 1]);

  private static double variance(int[] values) {
    double mean = IntStream.of(values).average().orElseThrow();
    return IntStream.of(values).mapToDouble(value -> (value - mean) * (value - mean)).sum()
        / values.length;
  }

  private static double median(int[] values) {
    int[] sorted = IntStream.of(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2.0;
  }

  private static double mode(int[] values) {
    List<Integer> all = IntStream.of(values).sorted().boxed().toList();
    return Collections.max(
        all.stream().distinct().toList(),
        Comparator.comparingInt(value -> Collections.frequency(all, value)));
  }

  private record Bound(String sql, Function<Row, Integer> offset) {
    static Bound random(Random random, int side) {
      int distance = random.nextInt(random.nextBoolean() ? 4 : 120);
      String word = side < 0 ? " PRECEDING" : " FOLLOWING";
      return switch (random.nextInt(5)) {
        case 0 -> new Bound("UNBOUNDED" + word, row -> side * ROWS);
        case 1 -> new Bound("CURRENT ROW", row -> 0);
        case 2 -> new Bound("reach" + word, row -> side * row.reach);
        default -> new Bound(distance + word, row -> side * distance);
      };
    }
  }

  @Test
  void everyFrameGivesWhatItsRowsDo() {
    Random random = new Random(1);
    List<Row> rows =
        IntStream.range(0, ROWS)
            .mapToObj(
                id ->
                    new Row(
                        id,
                        random.nextInt(8) / 7,
                        random.nextInt(150),
                        random.nextInt(5) == 0 ? null : random.nextInt(30),
                        random.nextInt(80)))
            .sorted(Comparator.comparingInt(Row::part).thenComparingInt(Row::key))
            .toList();
    List<String> calls = REFERENCES.keySet().stream().sorted().toList();
    try (TestDatabase db =
        new TestDatabase().run("CREATE TABLE t (id INT, part INT, k INT, v INT, reach INT)")) {
      db.insertAll(
          "INSERT INTO t VALUES (?, ?, ?, ?, ?)",
          rows.stream()
              .sorted(Comparator.comparingInt(Row::id))
              .map(row -> Arrays.<Object>asList(row.id, row.part, row.key, row.value, row.reach))
              .toList());
      for (int round = 0; round < 32; round++) {
        boolean countsRows = round % 2 == 0;
        String exclusion = List.of("NO OTHERS", "CURRENT ROW", "GROUP", "TIES").get(round / 2 % 4);
        Bound start = Bound.random(random, -1);
        Bound end = Bound.random(random, 1);
        String sql =
            "SELECT %s OVER w FROM t WINDOW w AS (PARTITION BY part ORDER BY k %s BETWEEN %s AND %s EXCLUDE %s) ORDER BY part, k, id"
                .formatted(
                    String.join(" OVER w, ", calls),
                    countsRows ? "ROWS" : "RANGE",
                    start.sql,
                    end.sql,
                    exclusion);
        List<List<Object>> results = db.rows(sql);
        for (int at = 0; at < ROWS; at++) {
          int[] frame = frame(rows, at, countsRows, start, end, exclusion);
          for (int call = 0; call < calls.size(); call++) {
            Object result = results.get(at).get(call);
            if (frame.length == 0) {
              assertThat(result).as(sql).isNull();
            } else {
              assertThat(((Number) result).doubleValue())
                  .as("%s in %s", calls.get(call), sql)
                  .isCloseTo(REFERENCES.get(calls.get(call)).applyAsDouble(frame), within(1e-9));
            }
          }
        }
      }
    }
  }

  private static int[] frame(
      List<Row> rows, int at, boolean countsRows, Bound start, Bound end, String exclusion) {
    Row current = rows.get(at);
    return IntStream.range(0, ROWS)
        .filter(
            i -> {
              Row row = rows.get(i);
              int distance = countsRows ? i - at : row.key - current.key;
              boolean isExcluded =
                  switch (exclusion) {
                    case "CURRENT ROW" -> i == at;
                    case "GROUP" -> row.key == current.key;
                    case "TIES" -> row.key == current.key && i != at;
                    default -> false;
                  };
              return row.part == current.part
                  && row.value != null
                  && !isExcluded
                  && distance >= start.offset.apply(current)
                  && distance <= end.offset.apply(current);
            })
        .map(i -> rows.get(i).value)
        .toArray();
  }
}
