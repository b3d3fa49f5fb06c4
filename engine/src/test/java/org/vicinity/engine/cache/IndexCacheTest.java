package org.vicinity.engine.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.adapter.cache.BoundSource;
import org.vicinity.adapter.cache.Delta;
import org.vicinity.adapter.cache.IndexCache;
import org.vicinity.adapter.cache.IndexRecipe;
import org.vicinity.adapter.cache.IndexSource;
import org.vicinity.adapter.cache.IndexStatus;
import org.vicinity.adapter.cache.LiveIndex;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.engine.TestDatabase;
import org.vicinity.udf.Budget;
import org.vicinity.udf.column.Batches;

class IndexCacheTest {
  private static final String COUNTERS = "SELECT source, builds, updates, hits FROM SYS.INDEXES";

  private final TestDatabase db =
      new TestDatabase().run("CREATE TABLE e (src INT, dst INT, weight DOUBLE, note VARCHAR)");

  @BeforeEach
  void makeAPath() {
    db.insertAll(
        "INSERT INTO e VALUES (?, ?, 1, NULL)",
        IntStream.range(0, 1000).mapToObj(n -> List.<Object>of(n, n + 1)).toList());
  }

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void aThousandLateralCallsBuildOneIndex() {
    assertThat(db.value("SELECT COUNT(*) FROM e s, LATERAL TABLE(KNN_CT(TABLE e, s.src, 3))"))
        .isEqualTo(3000L);
    assertThat(db.lines(COUNTERS)).containsExactly("'e' 1 0 999");
  }

  @Test
  void spellingsOfOneInputShareAnIndex() {
    db.run(
        "CREATE VIEW v AS SELECT note, weight AS cost, dst AS v, src AS u FROM e WHERE src < 500");
    db.run(
        "SELECT * FROM KNN_CT(TABLE v, 1, 2)",
        "SELECT * FROM KNN_CT((SELECT * FROM e WHERE src < 500), 7, 9)");
    assertThat(db.lines(COUNTERS)).containsExactly("'e where <(src, 500)' 1 0 1");
  }

  @Test
  void aParameterInTheInputIsPartOfTheKey() {
    String sql = "SELECT COUNT(*) FROM KNN_CT((SELECT * FROM e WHERE src < ?), 0, 99)";
    assertThat(Stream.of(3, 5, 3).map(limit -> db.value(sql, limit))).containsExactly(4L, 6L, 4L);
    assertThat(db.lines("SELECT builds, hits FROM SYS.INDEXES")).containsExactly("1 1", "1 0");
  }

  @Test
  void correlatedInputsDoNotCrowdOutOthers() {
    db.run("SELECT * FROM KNN_CT(TABLE e, 0, 1)");
    db.run(
        "SELECT COUNT(*) FROM e s, KNN_CT((SELECT * FROM e WHERE e.src = s.src), s.src, 2) WHERE s.src < 200");
    assertThat(db.lines(COUNTERS)).hasSize(65).contains("'e' 1 0 0");
  }

  @Test
  void whatIsNotRepeatableIsNotCached() {
    String sql =
        "SELECT MAX(distance) FROM KNN_CT((SELECT src, dst, RAND() AS weight FROM e), 0, 9)";
    assertThat(db.value(sql)).isNotEqualTo(db.value(sql));
    db.run("SELECT * FROM KNN_CT((SELECT * FROM e WHERE CURRENT_DATE > DATE '2000-01-01'), 0, 9)");
    assertThat(db.lines(COUNTERS)).isEmpty();
  }

  @Test
  void anInputOfSeveralTablesIsRebuiltAfterAWriteToAny() {
    db.run("CREATE TABLE closed (node INT)");
    String sql =
        "SELECT COUNT(*) FROM KNN_CT((SELECT * FROM e WHERE dst NOT IN (SELECT node FROM closed)), 0, 99)";
    assertThat(List.of(db.value(sql), db.value(sql))).containsOnly(99L);
    db.run("INSERT INTO closed VALUES (5)");
    assertThat(db.value(sql)).isEqualTo(5L);
    assertThat(db.lines("SELECT builds, hits FROM SYS.INDEXES")).containsExactly("2 1");
  }

  @Test
  void aCommitPatchesTheIndexUnlessItChangesNothingOfIt() {
    db.run("SELECT * FROM KNN_CT(TABLE e, 0, 1)", "UPDATE e SET note = 'seen'");
    assertThat(db.lines(COUNTERS)).containsExactly("'e' 1 0 0");
    db.run("UPDATE e SET weight = 2 WHERE src = 0");
    assertThat(db.lines(COUNTERS)).containsExactly("'e' 1 1 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE e SET weight = 2",
        "TRUNCATE e",
        "CREATE OR REPLACE TABLE e (src INT, dst INT, weight DOUBLE, note VARCHAR)"
      })
  void aLargeChangeDropsTheIndex(String change) {
    db.run("SELECT * FROM KNN_CT(TABLE e, 0, 1)", change);
    assertThat(db.lines(COUNTERS)).isEmpty();
    db.run("INSERT INTO e VALUES (0, 1, 2, NULL)");
    assertThat(db.lines("SELECT distance FROM KNN_CT(TABLE e, 0, 2)")).containsExactly("0", "2");
  }

  @Test
  void aCachedGeometryFollowsItsSridAndZAndNothingElse() {
    db.run("CREATE TABLE t (g GEOMETRY)", "INSERT INTO t VALUES ('POINT (1 0)')");
    String join = "SELECT %s FROM t a JOIN t b ON ST_DWithin(a.g, b.g, 1)";
    db.run(join.formatted("ST_SetSRID(b.g, 77)"));
    assertThat(((Geometry) db.value(join.formatted("b.g"))).getSRID()).isZero();
    db.run("UPDATE t SET g = 'SRID=4326;POINT Z (1 0 9)'");
    Geometry updated = (Geometry) db.value(join.formatted("b.g"));
    assertThat(List.of(updated.getSRID(), updated.getCoordinate().getZ()))
        .isEqualTo(List.of(4326, 9.0));
  }

  @Test
  void anInputCannotBeTheRecursionThatItIsIn() {
    assertThat(
            db.error(
                """
                WITH RECURSIVE r (n) AS (SELECT 1 UNION ALL
                  SELECT n + 1 FROM r, KNN_CT(TABLE e, 1, 1, targets => (SELECT n FROM r)) WHERE n < 3)
                SELECT * FROM r
                """))
        .isEqualTo(
            "A function's table argument cannot read the recursive query that the call is in");
  }

  @Test
  void aBadRowFailsTheQueryAndNotTheWrite() {
    String sql = "SELECT distance FROM KNN_CT(TABLE e, 0, 2)";
    db.run(sql, "INSERT INTO e VALUES (0, 9, 0.5, NULL), (1, 2, -1, NULL)");
    assertThat(db.error(sql)).contains("negative weight -1");
    db.run("DELETE FROM e WHERE weight < 0");
    assertThat(db.lines(sql)).containsExactly("0", "0.5");
  }

  @Test
  void theLeastRecentlyUsedGoWhenTheBudgetIsSpent() {
    IndexCache cache = new IndexCache(250);
    for (String name : List.of("a", "b", "a", "c")) {
      try (Execution execution = new Execution(new Control())) {
        IndexSource source =
            new IndexSource(
                name,
                name,
                List.of(),
                cache,
                unused -> new KeyedRows(List.of(), Batches.empty()),
                null);
        new BoundSource(source, List.of()).index(new HundredBytes(), execution);
      }
    }
    assertThat(cache.statuses()).map(IndexStatus::source).containsExactly("c", "a");
  }

  private record HundredBytes() implements IndexRecipe<HundredBytes>, LiveIndex {
    @Override
    public String kind() {
      return "test";
    }

    @Override
    public HundredBytes build(KeyedRows rows, Budget budget) {
      return this;
    }

    @Override
    public boolean apply(Delta delta, Budget budget) {
      return false;
    }

    @Override
    public LiveIndex copy() {
      return this;
    }

    @Override
    public long rows() {
      return 0;
    }

    @Override
    public long bytes() {
      return 100;
    }

    @Override
    public String detail() {
      return "";
    }
  }
}
