package org.vicinity.engine.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicinity.engine.TestDatabase;

class WindowsTest {
  private static final LocalDateTime EPOCH = LocalDateTime.of(1969, 12, 31, 23, 59);

  private final TestDatabase db =
      new TestDatabase()
          .run(
              "CREATE TABLE p (id INT, x DOUBLE, y DOUBLE, seen TIMESTAMP, score DOUBLE, label VARCHAR)");

  @AfterEach
  void close() {
    db.close();
  }

  private void insert(Random random, int id, int second) {
    db.update(
        "INSERT INTO p VALUES (?, ?, ?, ?, ?, ?)",
        id,
        random.nextInt(5),
        random.nextInt(5),
        EPOCH.plusSeconds(second),
        second - 50.5,
        "t" + second);
  }

  private static String topK(String options) {
    return "SELECT id1, id2, id3, perimeter FROM TOP_K_TRIANGLES(TABLE p, 6, distinct_locations => ?, %s)"
        .formatted(options);
  }

  private static String newest(String order) {
    return "SELECT id, x, y FROM (SELECT * FROM p ORDER BY %s DESC, id DESC LIMIT 12) ORDER BY %s, id"
        .formatted(order, order);
  }

  private static Stream<org.junit.jupiter.params.provider.Arguments> windows() {
    return Stream.of(
            List.of("last_n => 12", newest("id + 0")),
            List.of("last_n => 12, order_by => 'seen'", newest("seen")),
            List.of("last_n => 12, order_by => 'score'", newest("score")),
            List.of("last_n => 12, order_by => 'label'", newest("label")),
            List.of(
                "last_seconds => 6, order_by => 'seen'",
                "SELECT id, x, y FROM p WHERE seen >= (SELECT MAX(seen) FROM p) - INTERVAL '6' SECOND ORDER BY seen, id"))
        .flatMap(
            window ->
                Stream.of(false, true)
                    .map(
                        distinct ->
                            org.junit.jupiter.params.provider.Arguments.of(
                                window.get(0), window.get(1), distinct)));
  }

  @ParameterizedTest(name = "{0}, distinct {2}")
  @MethodSource("windows")
  void lateRowsUpdatesDeletesAndRollbacksStillGiveTheExactAnswer(
      String options, String window, boolean distinct) {
    Random random = new Random(options.hashCode());
    for (int step = 0; step < 200; step++) {
      int recent = step - random.nextInt(20);
      boolean rollsBack = random.nextInt(10) == 0;
      db.run("BEGIN");
      switch (random.nextInt(10)) {
        case 0 -> db.update("DELETE FROM p WHERE id = ?", recent);
        case 1 -> db.update("UPDATE p SET x = y + 1 WHERE id = ?", recent);
        case 2 -> insert(random, -step - 1, recent / 2);
        default -> insert(random, step, step / 2);
      }
      for (String end : List.of(rollsBack ? "ROLLBACK" : "COMMIT", "SELECT 1")) {
        assertThat(db.rows(topK(options), distinct))
            .as("step %d", step)
            .isEqualTo(BruteForce.triangles(db.rows(window), 6, distinct));
        db.run(end);
      }
    }
  }

  @Test
  void appendsAndTheRemovalOfExpiredRowsNeedNoBuild() {
    Random random = new Random(3);
    for (int id = 0; id < 200; id++) {
      insert(random, id, id);
      db.update("DELETE FROM p WHERE id < ?", id - 30);
      assertThat(db.rows(topK("last_n => 12"), false))
          .isEqualTo(BruteForce.triangles(db.rows(newest("id + 0")), 6, false));
    }
    assertThat(db.lines("SELECT kind, rows, builds FROM SYS.INDEXES"))
        .containsExactly("'window' 12 1");
  }

  @Test
  void aSmallWindowOfALongTableIsSmallAndStillKnowsOfOlderRows() {
    Random random = new Random(4);
    db.insertAll(
        "INSERT INTO p (id, x, y) VALUES (?, ?, ?)",
        IntStream.range(0, 1 << 14)
            .mapToObj(id -> List.<Object>of(id, random.nextInt(9), random.nextInt(9)))
            .toList());
    for (int round = 0; round < 4; round++) {
      assertThat(db.rows(topK("last_n => 12"), false))
          .isEqualTo(BruteForce.triangles(db.rows(newest("id + 0")), 6, false));
      assertThat((Long) db.value("SELECT bytes FROM SYS.INDEXES")).isLessThan(1 << 16);
      db.run("DELETE FROM p WHERE id = (SELECT MAX(id) FROM p)");
    }
  }

  @ParameterizedTest
  @CsvSource({"seen, false, false", "seen, true, true", "label, false, true", "score, true, false"})
  void changesAddUpToEachStepsAnswer(String order, boolean shuffled, boolean distinct) {
    Random random = new Random(5);
    IntStream.range(0, 80)
        .forEach(id -> insert(random, id, shuffled ? random.nextInt(40) : id / 2));
    List<List<Object>> points = db.rows("SELECT id, x, y FROM p ORDER BY %s, id".formatted(order));
    List<List<Object>> expected = new ArrayList<>();
    List<List<Object>> before = List.of();
    for (int step = 1; step <= points.size(); step++) {
      List<List<Object>> after =
          BruteForce.triangles(points.subList(Math.max(0, step - 12), step), 6, distinct);
      addChanges(
          expected, List.of((long) step, points.get(step - 1).get(0), "leave"), before, after);
      addChanges(
          expected, List.of((long) step, points.get(step - 1).get(0), "enter"), after, before);
      before = after;
    }
    assertThat(
            db.rows(
                "SELECT * FROM TRIANGLE_CHANGES(TABLE p, 6, last_n => 12, order_by => ?, distinct_locations => ?)",
                order,
                distinct))
        .isEqualTo(expected);
  }

  private static void addChanges(
      List<List<Object>> changes,
      List<Object> prefix,
      List<List<Object>> triangles,
      List<List<Object>> except) {
    triangles.stream()
        .filter(triangle -> !except.contains(triangle))
        .forEach(
            triangle -> changes.add(Stream.concat(prefix.stream(), triangle.stream()).toList()));
  }
}
