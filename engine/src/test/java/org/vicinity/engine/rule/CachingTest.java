package org.vicinity.engine.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vicinity.adapter.index.Locator;
import org.vicinity.adapter.index.SearchableRows;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.type.VicinityTypeFactory;
import org.vicinity.engine.Result;
import org.vicinity.engine.TestDatabase;
import org.vicinity.udf.Budget;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.geometry.Metric;

/** Rewritten queries share the cache, follow writes, stream, and can be cancelled. */
class CachingTest {
  private static final String PAIRS =
      "SELECT a.id, b.id FROM t a JOIN t b ON ST_DWithin(ST_Point(a.x, a.y), ST_Point(b.x, b.y), 1)";
  private static final String NEAREST =
      "SELECT id FROM t ORDER BY ST_Distance(ST_Point(x, y), ST_Point(2, 2)), id LIMIT 4";
  private static final String TRIANGLES =
      """
      WITH p AS (SELECT id, kind, ST_Point(x, y) AS g FROM t)
      SELECT a.id, b.id, c.id, a.kind, c.kind, ST_Distance(a.g, b.g) + ST_Distance(b.g, c.g) + ST_Distance(a.g, c.g) AS d
      FROM p a, p b, p c WHERE a.id < b.id AND b.id < c.id ORDER BY d, 1, 2, 3, 4, 5 LIMIT 6
      """;

  private final Twins db = new Twins();
  private final Random random = new Random(4);

  @BeforeEach
  void createTable() {
    db.fast.run("CREATE TABLE t (id INT, x DOUBLE, y DOUBLE, kind INT)");
  }

  @AfterEach
  void close() {
    db.close();
  }

  private void fill(int count, int side) {
    db.fast.insertAll(
        "INSERT INTO t VALUES (?, ?, ?, ?)",
        IntStream.range(0, count)
            .mapToObj(id -> List.<Object>of(id, random.nextInt(side), random.nextInt(side), id % 3))
            .toList());
  }

  @Test
  void indexesAreBuiltOnceAndThenPatched() {
    fill(20, 6);
    List.of(PAIRS, NEAREST, TRIANGLES).forEach(db::assertSame);
    db.fast.run("INSERT INTO t VALUES (50, 2, 2, 1)", "DELETE FROM t WHERE id = 3");
    List.of(PAIRS, NEAREST, TRIANGLES).forEach(db::assertSame);
    assertThat(db.fast.lines("SELECT kind, source, builds, updates FROM SYS.INDEXES"))
        .containsExactlyInAnyOrder("'rows' 't' 1 2", "'triangle rows' 't' 1 2");
  }

  @Test
  void answersFollowRandomWrites() {
    for (int step = 0; step < 150; step++) {
      // Now and then an id repeats or is NULL, or a coordinate is NULL or too large to index.
      Object id = random.nextInt(12) == 0 ? null : random.nextInt(200);
      Object x = random.nextInt(6);
      if (random.nextInt(10) == 0) {
        x = random.nextInt(3) == 0 ? 1e200 : null;
      }
      int some = random.nextInt(20);
      switch (random.nextInt(5)) {
        case 0 -> db.fast.update("DELETE FROM t WHERE MOD(id, 10) = ? OR x > 9", some);
        case 1 ->
            db.fast.update("UPDATE t SET x = ?, kind = 2 - kind WHERE MOD(id, 20) = ?", x, some);
        default ->
            db.fast.update("INSERT INTO t VALUES (?, ?, ?, ?)", id, x, random.nextInt(6), some % 3);
      }
      List.of(PAIRS, PAIRS + " AND a.kind = b.kind", NEAREST, TRIANGLES).forEach(db::assertSame);
    }
  }

  @Test
  void anOpenResultKeepsItsRowsThroughAWrite() {
    fill(400, 8);
    long before = db.fast.rows(PAIRS).size();
    long seen = 0;
    try (Result open = db.fast.execute(PAIRS);
        TestDatabase other = db.anotherSession()) {
      other.run("DELETE FROM t WHERE id > 380");
      assertThat((long) other.rows(PAIRS).size()).isLessThan(before);
      while (open.next() != null) {
        seen++;
      }
    }
    assertThat(seen).isEqualTo(before);
  }

  @Test
  void aRollbackTakesItsRowsOutOfTheIndex() {
    fill(20, 6);
    List<String> before = db.assertSame(TRIANGLES);
    db.fast.run("BEGIN", "INSERT INTO t VALUES (-3, 9, 9, 0), (-2, 9, 9, 1), (-1, 9, 9, 2)");
    assertThat(db.fast.lines(TRIANGLES)).startsWith("-3 -2 -1 0 2 0");
    db.fast.run("ROLLBACK");
    assertThat(db.fast.lines(TRIANGLES)).isEqualTo(before);
  }

  /** Every row is near every other, so the whole answer has 400 million rows. */
  @Test
  void aJoinStreamsAndCanBeCancelled() {
    fill(20_000, 1);
    Control control = new Control();
    try (Result result = db.fast.session().execute(PAIRS, List.of(), control)) {
      assertThat(result.next()).containsExactly(0, 0);
      control.cancel();
      assertThatThrownBy(() -> Stream.generate(result::next).limit(100_000).forEach(row -> {}))
          .hasMessage("The statement was cancelled");
    }
  }

  @Test
  void theMuchLargerTableIsTheOneIndexed() {
    fill(2000, 100);
    db.fast.run("CREATE TABLE few AS SELECT * FROM t WHERE id < 5");
    String sql = PAIRS.replace("JOIN t b", "JOIN few b");
    assertThat(db.fast.explain(sql)).contains("RadiusSearch(data=[t]");
    assertThat(db.assertSame(sql)).hasSizeGreaterThan(5);
  }

  @Test
  void anIndexKeepsToItsBudget() {
    VicinityTypeFactory types = new VicinityTypeFactory();
    RelDataType rowType = types.builder().add("x", SqlTypeName.DOUBLE).build();
    RexNode x = RexInputRef.of(0, rowType);
    Locator locator =
        new Locator(Metric.PLANE, true, List.of(x, x), rowType, new RexBuilder(types));
    KeyedRows endless =
        KeyedRows.counting(
            () -> new Object[] {1.0}, List.of(ValueKind.DOUBLE), new Execution(new Control()));
    assertThatThrownBy(
            () ->
                new SearchableRows.Recipe(locator, List.of(), List.of())
                    .build(endless, new Budget(1 << 20, () -> {})))
        .hasMessageContaining("needs more than the memory budget of 1 MB. Filter the joined table");
  }
}
