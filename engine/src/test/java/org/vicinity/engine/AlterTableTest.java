package org.vicinity.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

class AlterTableTest {
  private static final String ALL = "SELECT * FROM t";

  private final String location = TestDatabase.sharedLocation();
  private final TestDatabase db =
      connect(location)
          .run(
              "CREATE TABLE t (id INT PRIMARY KEY, x DOUBLE, y DOUBLE, s VARCHAR(3) DEFAULT 'd')",
              "INSERT INTO t VALUES (3, 0, 0, 'c'), (1, 1, 0, NULL), (2, 0, 1, 'c')");
  private final TestDatabase other = connect(location);

  private static TestDatabase connect(String location) {
    return new TestDatabase(location, SessionOptions.DEFAULT);
  }

  @AfterEach
  void close() {
    db.close();
    other.close();
  }

  @Test
  void actionsApplyInTurnAndRowsKeepTheirOrder() {
    db.run(
        "ALTER TABLE t ADD n INT NOT NULL DEFAULT 2 + 5, DROP x, ADD COLUMN IF NOT EXISTS s INT UNIQUE, DROP COLUMN IF EXISTS z, RENAME y TO x, ADD COLUMN y TEXT, ALTER n SET DEFAULT 8",
        "ALTER TABLE IF EXISTS absent ADD n INT",
        "ALTER TABLE t RENAME TO u",
        "INSERT INTO u (id) VALUES (0)");
    assertThat(db.columns("SELECT * FROM u"))
        .containsExactly("id INTEGER", "x DOUBLE", "s VARCHAR", "n INTEGER", "y VARCHAR");
    assertThat(db.lines("SELECT * FROM u"))
        .containsExactly(
            "3 0 'c' 7 NULL", "1 0 NULL 7 NULL", "2 1 'c' 7 NULL", "0 NULL 'd' 8 NULL");
    assertThat(db.failure(ALL).state()).isEqualTo(SqlState.UNKNOWN_TABLE);
    assertThat(db.error("INSERT INTO u (id) VALUES (1)"))
        .isEqualTo("Duplicate primary key in table 'u': id = 1");
  }

  @Test
  void aTypeChangesByConversionOrByAnExpressionOnTheOldRow() {
    db.run(
        "ALTER TABLE t ALTER id TYPE TEXT, ALTER COLUMN x SET DATA TYPE geometry(Point, 4326) USING ST_Point(x, id)");
    assertThat(db.lines("SELECT id, ST_Y(x), ST_SRID(x) FROM t"))
        .containsExactly("'3' 3 4326", "'1' 1 4326", "'2' 2 4326");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          BOOLEAN      | TRUE
          TINYINT      | -8
          SMALLINT     | 16
          BIGINT       | 9007199254740993
          DECIMAL(4, 2)| 1.005
          REAL         | 0.1
          FLOAT        | 0.1
          CHAR(4)      | 'a'
          BINARY(2)    | x'00ff'
          DATE         | '1969-12-31'
          TIME         | '01:02:03.004'
          TIMESTAMP    | '2024-02-29 23:59:59.999'
          TIMESTAMP WITH LOCAL TIME ZONE | '2024-02-29 23:59:59.999'
          UUID         | '123e4567-e89b-12d3-a456-426614174000'
          GEOMETRY     | 'POINT Z (1 2 3)'
          GEOGRAPHY    | 'POINT (1 2)'
          """)
  void aColumnOfAnyTypeIsAddedAndKeptAsIfInserted(String type, String value) {
    db.run(
        "ALTER TABLE t ADD v %s DEFAULT %s, ADD w %1$s".formatted(type, value),
        "ALTER TABLE t DROP x, DROP y, DROP s",
        "INSERT INTO t (id) VALUES (4)");
    List<String> values = db.lines("SELECT v, w FROM t");
    assertThat(values)
        .hasSize(4)
        .containsOnly(values.get(3))
        .noneMatch(line -> line.startsWith("NULL"));
  }

  @Test
  void aVolatileDefaultIsComputedForEachRow() {
    db.run("ALTER TABLE t ADD r DOUBLE DEFAULT RAND()");
    assertThat(db.value("SELECT COUNT(DISTINCT r) FROM t")).isEqualTo(3L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ALTER TABLE u ADD n INT                  | 42P01 | Table 'u' not found
          ALTER TABLE IF EXISTS v ADD n INT        | 42000 | v is a view, not a table
          ALTER TABLE t ADD S INT                  | 42000 | Table t already has a column S
          ALTER TABLE t RENAME x TO y              | 42000 | Table t already has a column y
          ALTER TABLE t RENAME TO v                | 42P07 | View 'v' already exists
          ALTER TABLE t ADD n INT, DROP z          | 42703 | Table t has no column z. Its columns are: id, x, y, s, n
          ALTER TABLE t DROP id, DROP x, DROP y, DROP s | 42000 | Table t would have no columns. Use DROP TABLE
          ALTER TABLE t ADD n INT NOT NULL         | 23502 | Column 'n' of table 't' cannot be NULL
          ALTER TABLE t ALTER s SET NOT NULL       | 23502 | Column 's' of table 't' cannot be NULL
          ALTER TABLE t ALTER id DROP NOT NULL     | 42000 | Column id is in the primary key, so it cannot allow NULL
          ALTER TABLE t ADD n INT DEFAULT 'x'      | 22018 | Column n is INTEGER, and cannot hold 'x'
          ALTER TABLE t ADD n INT DEFAULT ?        | 42000 | The definition of a table or an index cannot hold a ?
          ALTER TABLE t ALTER s DROP DEFAULT, ALTER s TYPE INT | 22018 | Column s is INTEGER, and cannot hold 'c'
          ALTER TABLE t ADD UNIQUE (s)             | 23505 | Duplicate value of unique key 't_s_key' in table 't': s = 'c'
          ALTER TABLE t ADD PRIMARY KEY (x, y)     | 42000 | A table has one primary key. For a key of several columns, write PRIMARY KEY (a, b)
          ALTER TABLE t DROP CONSTRAINT t_pkey, ADD PRIMARY KEY (x) | 23505 | Duplicate primary key in table 't': x = 0.0
          ALTER TABLE t ALTER id TYPE INT USING id / 2 | 23505 | Duplicate primary key in table 't': id = 1
          ALTER TABLE t DROP CONSTRAINT k          | 42000 | Table t has no constraint k. Its constraints are: t_pkey
          ALTER TABLE t ADD CHECK (x > 0)          | 42601 | Syntax error at line 1, column 19, near "CHECK". The only constraints are NOT NULL, PRIMARY KEY and UNIQUE. A name with this spelling goes in double quotes
          CREATE INDEX ON u (x)                    | 42P01 | Table 'u' not found
          CREATE INDEX ON t (x, ABS(z))            | 42703 | Column 'z' not found in any table (line 1, column 27)
          CREATE UNIQUE INDEX i ON t (s DESC)      | 23505 | Duplicate value of unique key 'i' in table 't': s = 'c'
          CREATE UNIQUE INDEX t_pkey ON t (x, y)   | 42P07 | Table t already has a constraint t_pkey
          CREATE UNIQUE INDEX ON t (LOWER(s))      | 0A000 | A unique index must be on plain columns and have no WHERE, or it could not be enforced
          CREATE UNIQUE INDEX ON t (s) WHERE x > 0 | 0A000 | A unique index must be on plain columns and have no WHERE, or it could not be enforced
          VACUUM u                                 | 42P01 | Table 'u' not found
          """)
  void aBadStatementNamesItsFaultAndChangesNothing(String sql, String state, String message) {
    List<String> before = db.run("CREATE VIEW v AS SELECT 1 AS n").lines(ALL);
    VicinityException failure = db.failure(sql);
    assertThat(failure).hasMessage(message);
    assertThat(failure.state().code()).isEqualTo(state);
    assertThat(db.lines(ALL)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE INDEX ON t (s)",
        "CREATE INDEX CONCURRENTLY IF NOT EXISTS i ON public.t USING GIST (ST_Point(x, y) gist_geometry_ops_nd)",
        "CREATE INDEX i ON t (x DESC NULLS LAST, (y + 1) ASC) INCLUDE (s) WITH (fillfactor = 90) WHERE s IS NOT NULL",
        "DROP INDEX IF EXISTS i",
        "ANALYZE",
        "ANALYZE VERBOSE t (x, y)",
        "VACUUM ANALYZE t",
        "VACUUM (FULL, ANALYZE) t",
        "CLUSTER t USING i"
      })
  void aNeedlessStatementSaysSoEachTime(String sql) {
    for (int turn = 0; turn < 2; turn++) {
      assertThat(db.run(sql).warnings())
          .singleElement()
          .asString()
          .containsPattern("needed|Nothing was dropped");
    }
  }

  @Test
  void theWordsOfTheseStatementsAreNamesToo() {
    db.run(
        "CREATE TABLE index (cluster INT, rename INT, analyze INT, vacuum INT, verbose INT, concurrently INT)",
        "INSERT INTO index (cluster) VALUES (1)",
        "ALTER TABLE index RENAME rename TO index",
        "UPDATE index cluster SET index = 2");
    assertThat(db.lines("SELECT cluster, index.index verbose FROM index")).containsExactly("1 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT x FROM t                                  | DROP x
          SELECT * FROM t                                  | DROP x
          SELECT id FROM t ORDER BY x                      | RENAME x TO z
          SELECT 1 AS n FROM t                             | RENAME TO u
          SELECT x FROM t                                  | ALTER x TYPE TEXT
          SELECT x FROM t                                  | DROP x, ADD x DOUBLE
          SELECT * FROM t, o p (a, b)                      | ADD a INT
          SELECT * FROM t UNION SELECT 1, 2e0, 3e0, 'a'    | ADD a INT
          SELECT n FROM o WHERE EXISTS (SELECT 1 FROM t WHERE x = 1)  | DROP x
          SELECT n FROM o WHERE EXISTS (SELECT 1 FROM t WHERE id = n) | ADD n INT
          SELECT id FROM t NATURAL JOIN o                  | ADD n INT
          SELECT * FROM NEIGHBORS(TABLE t, 1)              | ADD lon DOUBLE, ADD lat DOUBLE
          """)
  void aChangeThatWouldBreakAViewIsRefused(String query, String change) {
    List<String> before =
        db.run(
                "CREATE TABLE o (x DOUBLE, n INT)",
                "INSERT INTO o VALUES (0, 3)",
                "CREATE VIEW v AS " + query)
            .lines("SELECT * FROM v");
    VicinityException failure = db.failure("ALTER TABLE t " + change);
    assertThat(failure.state()).isEqualTo(SqlState.STILL_IN_USE);
    assertThat(failure).hasMessageContaining("meaning: v. ");
    assertThat(db.lines("SELECT * FROM v")).isEqualTo(before);
  }

  @Test
  void viewsThatAChangeLeavesWholeStayAndCascadeDropsTheOthers() {
    db.run(
        "CREATE VIEW ids AS WITH w AS (SELECT id FROM t WHERE y >= 0) SELECT id AS x, COUNT(*) + 1 FROM w GROUP BY id ORDER BY x",
        "CREATE VIEW whole AS SELECT * FROM t",
        "CREATE VIEW above AS SELECT id FROM whole",
        "CREATE VIEW near AS SELECT * FROM NEIGHBORS(TABLE t, 1)",
        "ALTER TABLE t ADD n INT DEFAULT 4, ADD UNIQUE (x, y), ALTER x SET NOT NULL");
    assertThat(db.lines("SELECT * FROM whole WHERE id = 1")).containsExactly("1 1 0 NULL 4");
    assertThat(db.error("ALTER TABLE t DROP s CASCADE, DROP y"))
        .contains("meaning: ids. Add CASCADE");
    db.run("ALTER TABLE t DROP x CASCADE");
    assertThat(db.session().tables())
        .filteredOn(table -> table.kind() == TableInfo.Kind.VIEW)
        .extracting(TableInfo::name)
        .containsExactly("ids");
    assertThat(db.lines("SELECT * FROM ids")).containsExactly("1 2", "2 2", "3 2");
  }

  @Test
  void plansAndIndexesFollowTheTableAndARollback() {
    String nearest = "SELECT id FROM NEAREST_POINTS(TABLE t, 5, 0, 1)";
    assertThat(db.lines(nearest)).containsExactly("1");
    db.run(
        "BEGIN",
        "INSERT INTO t VALUES (4, 0, 2, 'e')",
        "ALTER TABLE t RENAME x TO z, RENAME y TO x, RENAME z TO y");
    assertThat(db.lines(nearest)).containsExactly("4");
    assertThat(other.lines(nearest)).containsExactly("1");
    assertThat(db.run("ROLLBACK").lines(nearest)).containsExactly("1");
    db.run("ALTER TABLE t DROP x, ADD x INT DEFAULT 5");
    assertThat(other.lines(nearest)).singleElement().isIn("1", "3");
    assertThat(other.rows("SELECT * FROM SYS.INDEXES")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO t (id) VALUES (9)",
        "DELETE FROM t WHERE id = 1",
        "CREATE VIEW v AS SELECT s FROM t"
      })
  void aLaterWriteConflictsWithWhatItsSnapshotLacks(String write) {
    String alter = "ALTER TABLE t DROP s";
    db.run("BEGIN", "CREATE TABLE a (n INT)");
    other.run("BEGIN", "CREATE TABLE b (n INT)", alter);
    assertThat(db.failure(write).state()).isEqualTo(SqlState.WRITE_CONFLICT);
    other.run("ROLLBACK", "BEGIN", write);
    assertThat(db.failure(alter).state()).isEqualTo(SqlState.WRITE_CONFLICT);
    other.run("COMMIT");
    assertThat(db.failure(alter).state()).isEqualTo(SqlState.WRITE_CONFLICT);
  }

  @Test
  void concurrentInsertsAreNeverLost() {
    CompletableFuture<Void> inserts =
        CompletableFuture.runAsync(
            () ->
                IntStream.range(4, 304)
                    .forEach(id -> other.update("INSERT INTO t (id) VALUES (?)", id)));
    for (int turn = 0; turn < 10; turn++) {
      db.run("ALTER TABLE t ADD n INT DEFAULT 1", "ALTER TABLE t DROP n");
    }
    inserts.join();
    assertThat(db.lines("SELECT COUNT(*), SUM(id) FROM t")).containsExactly("303 46056");
  }

  @Test
  void aLargeTableIsAlteredUnderAnOpenResultAndStaysSoInItsFile(@TempDir Path folder) {
    String file = folder.resolve("db").toString();
    List<List<Object>> expected = new ArrayList<>();
    try (TestDatabase first = connect(file)) {
      first
          .run("CREATE TABLE t (gone INT, n INT)")
          .insertAll(
              "INSERT INTO t VALUES (0, ?)",
              IntStream.range(0, 25_000).mapToObj(n -> List.<Object>of(-n)).toList());
      first.run("DELETE FROM t WHERE n = -7", "UPDATE t SET n = 1 WHERE n = -12000");
      first.rows("SELECT n FROM t").forEach(row -> expected.add(List.of(row.get(0), "new")));
      try (Result open = first.execute(ALL)) {
        first.run("ALTER TABLE t DROP gone, ADD s TEXT DEFAULT 'new', ADD PRIMARY KEY (n)");
        for (List<Object> row : expected) {
          assertThat(open.next()).containsExactly(0, row.get(0));
        }
      }
      first.run("BEGIN", "ALTER TABLE t DROP s");
    }
    try (TestDatabase second = connect(file)) {
      assertThat(second.rows(ALL)).hasSize(24_999).isEqualTo(expected);
      assertThat(second.failure("INSERT INTO t (n) VALUES (-20000)").state())
          .isEqualTo(SqlState.DUPLICATE_KEY);
    }
  }
}
