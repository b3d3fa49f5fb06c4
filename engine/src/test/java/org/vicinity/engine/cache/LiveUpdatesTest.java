package org.vicinity.engine.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.engine.TestDatabase;

/** Long random sequences of writes, in and out of transactions, checked after every step. */
class LiveUpdatesTest {
  private static final int STEPS = 400;

  private final TestDatabase db = new TestDatabase();
  private boolean inTransaction;

  @AfterEach
  void close() {
    db.close();
  }

  private void perhapsBeginOrEnd(Random random) {
    if (random.nextInt(6) == 0) {
      db.run(inTransaction ? (random.nextBoolean() ? "COMMIT" : "ROLLBACK") : "BEGIN");
      inTransaction = !inTransaction;
    }
  }

  private void assertPatchedAndNeverRebuilt(int indexCount) {
    assertThat(db.lines("SELECT builds, updates > 50 FROM SYS.INDEXES"))
        .hasSize(indexCount)
        .containsOnly("1 true");
  }

  @ParameterizedTest
  @CsvSource({"INT, false", "INT, true", "VARCHAR, false", "DECIMAL, true"})
  void aGraphFollowsItsTable(String idType, boolean directed) {
    Random random = new Random(idType.hashCode() + (directed ? 1 : 0));
    db.run("CREATE TABLE e (src %s, dst %s, weight DOUBLE)".formatted(idType, idType));
    String knn =
        "SELECT node, distance FROM KNN_CT((SELECT * FROM e WHERE weight < 4), ?, 12, directed => ?, if_missing => 'empty')";
    String freshKnn = knn.replace("weight < 4", "weight < 4 AND RAND() < 2");
    for (int step = 0; step < STEPS; step++) {
      perhapsBeginOrEnd(random);
      int a = random.nextInt(25);
      int b = random.nextInt(25);
      switch (random.nextInt(7)) {
        case 0 -> db.update("DELETE FROM e WHERE src = ?", a);
        case 1 -> db.update("UPDATE e SET weight = ? WHERE dst = ?", random.nextInt(5), b);
        case 2 -> db.update("UPDATE e SET src = dst, dst = ? WHERE src = ?", b, a);
        default -> db.update("INSERT INTO e VALUES (?, ?, ?)", a, b, random.nextInt(5));
      }
      Object start = db.value("SELECT COALESCE(MIN(src), ?) FROM e WHERE src >= ?", a, a);
      assertThat(db.rows(knn, start, directed))
          .as("step %d", step)
          .isEqualTo(
              BruteForce.nearestNodes(
                  db.rows("SELECT * FROM e WHERE weight < 4"), start, 12, directed))
          .isEqualTo(db.rows(freshKnn, start, directed));
    }
    assertPatchedAndNeverRebuilt(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"n AS id, x, y, kind", "CONCAT('p', n) AS id, x, y, kind", "x, y, kind"})
  void pointIndexesFollowTheirTable(String columns) {
    Random random = new Random(columns.hashCode());
    db.run(
        "CREATE TABLE t (n INT, x DOUBLE, y DOUBLE, kind INT)",
        "CREATE VIEW p AS SELECT %s FROM t WHERE y < 5".formatted(columns));
    String colocations = "SELECT * FROM COLOCATIONS(TABLE p, 2, 0.3)";
    for (int step = 0; step < STEPS; step++) {
      perhapsBeginOrEnd(random);
      int n = random.nextInt(30);
      Integer x = random.nextInt(10) == 0 ? null : random.nextInt(6);
      if (random.nextInt(20) == 0) {
        db.run("UPDATE t SET n = 29 - n");
      } else if (random.nextInt(4) == 0) {
        db.update("DELETE FROM t WHERE n = ?", n);
      } else if (db.update("UPDATE t SET x = ?, y = ? WHERE n = ?", x, random.nextInt(6), n) == 0) {
        db.update("INSERT INTO t VALUES (?, ?, ?, ?)", n, x, random.nextInt(6), random.nextInt(4));
      }
      List<List<Object>> points = points(columns.contains("id"));
      for (boolean distinct : List.of(false, true)) {
        assertThat(
                db.rows(
                    "SELECT id1, id2, id3, perimeter FROM TOP_K_TRIANGLES(TABLE p, 8, distinct_locations => ?)",
                    distinct))
            .as("step %d", step)
            .isEqualTo(BruteForce.triangles(points, 8, distinct));
      }
      assertThat(db.rows("SELECT * FROM NEIGHBORS(TABLE p, 2)"))
          .containsExactlyInAnyOrderElementsOf(BruteForce.pairs(points, 2));
      assertThat(db.rows(colocations))
          .isEqualTo(db.rows(colocations.replace("TABLE p", "(SELECT * FROM p WHERE RAND() < 2)")));
    }
    assertPatchedAndNeverRebuilt(4);
  }

  /** The rows that have coordinates, in the order of their ids. */
  private List<List<Object>> points(boolean hasIds) {
    if (hasIds) {
      return db.rows("SELECT id, x, y FROM p WHERE x IS NOT NULL ORDER BY id");
    }
    List<List<Object>> rows = db.rows("SELECT x, y FROM p");
    IntStream.range(0, rows.size()).forEach(i -> rows.get(i).add(0, i + 1L));
    return rows.stream().filter(row -> row.get(1) != null).toList();
  }
}
