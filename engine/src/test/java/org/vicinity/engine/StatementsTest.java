package org.vicinity.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.ExecutionError;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.spatial.SpatialFunctions;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

class StatementsTest {
  private final TestDatabase db = new TestDatabase();

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void defaultsFillWhatIsLeftOut() {
    db.run(
        "CREATE TABLE t (id INT PRIMARY KEY, name TEXT NOT NULL DEFAULT 'it''s', n BIGINT DEFAULT 2 * 3, other DOUBLE)",
        "INSERT INTO t (id) VALUES (1)",
        "INSERT INTO t VALUES (2, DEFAULT, NULL, -1e3)",
        "INSERT INTO t (other, id) SELECT other, id + 10 FROM t");
    assertThat(db.lines("SELECT * FROM t"))
        .containsExactly(
            "1 'it's' 6 NULL", "2 'it's' NULL -1000", "11 'it's' 6 NULL", "12 'it's' 6 -1000");
  }

  @Test
  void commonWordsNameColumns() {
    String names =
        "date, time, timestamp, year, month, day, hour, value, count, rank, position, rows, start, open, close, max, member";
    db.run(
        "CREATE TABLE t (%s INT)".formatted(names.replace(",", " INT,")),
        "INSERT INTO t (date, count, rows, value) VALUES (1, 2, 3, 4)");
    assertThat(db.columns("SELECT %s FROM t".formatted(names))).hasSize(17);
    assertThat(
            db.lines(
                """
                SELECT date + t.count, MAX(rows) AS value, YEAR(DATE '2024-05-06'), POSITION('b' IN 'ab'),
                  SUM(date) OVER (ORDER BY date ROWS UNBOUNDED PRECEDING), '7'::int + 1
                FROM t WHERE value > 0 GROUP BY date, count ORDER BY 1 FETCH FIRST 2 ROWS ONLY
                """))
        .containsExactly("3 3 2024 2 1 8");
  }

  @Test
  void writesCountTheirRows() {
    assertThat(db.update("CREATE TABLE t (id, name) AS VALUES (1, 'a'), (2, 'bcd'), (3, NULL)"))
        .isEqualTo(3);
    assertThat(
            db.update(
                "UPDATE t AS u SET id = u.id * 10, name = ? WHERE name IS NULL OR id = ?",
                "a longer name",
                1))
        .isEqualTo(2);
    assertThat(
            db.update(
                "UPDATE t SET name = (SELECT MAX(name) FROM t o WHERE o.id > t.id) WHERE id < 10"))
        .isEqualTo(1);
    assertThat(db.update("DELETE FROM public.T WHERE id IN (SELECT MAX(id) FROM t)")).isEqualTo(1);
    assertThat(db.lines("SELECT * FROM t"))
        .containsExactly("10 'a longer name'", "2 'a longer name'");
    db.run("TRUNCATE TABLE t;");
    assertThat(db.lines("SELECT * FROM t")).isEmpty();
  }

  @Test
  void aLongListOfValuesNeedsNoGiantMethod() {
    db.run("CREATE TABLE t (n INT, g GEOMETRY)");
    db.run(
        IntStream.rangeClosed(1, 300)
            .mapToObj(i -> "(%d + 1, ST_Point(%d, 0))".formatted(i, i))
            .collect(joining(", ", "INSERT INTO t VALUES ", "")));
    assertThat(db.lines("SELECT SUM(n), MAX(ST_X(g)) FROM t")).containsExactly("45450 300");
  }

  @Test
  void aTableMayBeReplacedByAQueryOfItself() {
    db.run("CREATE TABLE t AS SELECT 1 AS n", "CREATE VIEW v AS SELECT * FROM t");
    assertThat(db.columns("SELECT * FROM v")).containsExactly("n INTEGER");
    db.run(
        "CREATE OR REPLACE TABLE t AS SELECT n + 1 AS n, 'x' AS s FROM v",
        "CREATE TABLE IF NOT EXISTS t (other INT)");
    assertThat(db.lines("SELECT * FROM v")).containsExactly("2 'x'");
  }

  @Test
  void viewsKeepWhatTheyUse() {
    db.run(
        "CREATE TABLE t (x INT, y INT)",
        "CREATE VIEW a AS SELECT * FROM NEIGHBORS('t', 1)",
        "CREATE VIEW b AS\r\n\tSELECT id1 FROM a -- why");
    assertThat(db.error("DROP TABLE t"))
        .isEqualTo("Cannot drop t, because these views use it: a, b. Add CASCADE to drop them too");
    assertThat(db.error("CREATE OR REPLACE VIEW a AS SELECT * FROM b"))
        .isEqualTo("The view a would depend on itself");
    db.run("CREATE OR REPLACE VIEW a AS SELECT 1 AS other");
    assertThat(db.error("SELECT * FROM b"))
        .isEqualTo("The view b no longer fits its tables. Column 'id1' not found in any table");
    db.run("DROP VIEW a CASCADE", "DROP VIEW IF EXISTS b", "DROP TABLE t");
    assertThat(db.session().tables()).map(TableInfo::schema).containsOnly("SYS");
  }

  @Test
  void tablesAndViewsPersist(@TempDir Path folder) {
    String path = folder.resolve("town").toString();
    try (TestDatabase first = new TestDatabase(path, SessionOptions.DEFAULT)) {
      first.run(
          "CREATE TABLE \"Straße\" (id INT PRIMARY KEY, x INT DEFAULT 3, y INT DEFAULT 4)",
          "CREATE VIEW v AS SELECT * FROM NEAREST_POINTS(TABLE \"Straße\", 0, 0, 1)");
    }
    try (TestDatabase second = new TestDatabase(path, SessionOptions.DEFAULT)) {
      assertThat(second.run("INSERT INTO Straße (id) VALUES (7)").lines("SELECT * FROM v"))
          .containsExactly("1 7 5");
    }
  }

  @Test
  void aParameterIsNeverCutToFitWhatItIsComparedWith() {
    db.run(
        "CREATE TABLE t (n INT, s VARCHAR(2), d DATE)",
        "INSERT INTO t VALUES (2, 'ab', '2024-01-02')");
    assertThat(db.rows("SELECT * FROM t WHERE n < ?", 2.5)).hasSize(1);
    assertThat(db.rows("SELECT * FROM t WHERE n = ?", 2.5)).isEmpty();
    assertThat(db.rows("SELECT * FROM t WHERE n = ?", (1L << 32) + 2)).isEmpty();
    assertThat(db.rows("SELECT * FROM t WHERE n > ?", Long.MIN_VALUE)).hasSize(1);
    assertThat(db.rows("SELECT * FROM t WHERE s = ?", "abc")).isEmpty();
    assertThat(db.rows("SELECT * FROM t WHERE s LIKE ?", "%a%b%")).hasSize(1);
    assertThat(db.rows("SELECT * FROM t WHERE d = ?", LocalDate.of(2024, 1, 2))).hasSize(1);
    assertThat(db.rows("SELECT * FROM t WHERE d < ?", LocalDateTime.of(2024, 1, 2, 3, 4)))
        .hasSize(1);
  }

  @Test
  void aParameterOfNoKnownTypeTakesThatOfItsValue() {
    assertThat(db.lines("SELECT ?, ?, ?, ?", "'; --", -1.5, LocalDate.of(2024, 1, 2), null))
        .containsExactly("''; --' -1.5 2024-01-02 NULL");
    assertThat(
            db.lines(
                "SELECT ST_X(ST_Point(?, ?)), ST_Y(?)",
                0.1,
                2,
                SpatialFunctions.ST_Point(1, 0.30000000000000004)))
        .containsExactly("0.1 0.30000000000000004");
  }

  @Test
  void spatialFunctionsTypeTheirParameters() {
    assertThat(
            db.session()
                .describe("SELECT ST_DWithin(ST_Point(?, ?), ?, ?)", new Control())
                .parameters())
        .map(Column::type)
        .containsExactly(
            SqlTypeName.DOUBLE, SqlTypeName.DOUBLE, SqlTypeName.GEOMETRY, SqlTypeName.DOUBLE);
    assertThat(db.value("SELECT ST_DWithin(ST_Point(?, ?), ?, ?)", 0, "3", "POINT (4 0)", 5))
        .isEqualTo(true);
    assertThat(db.lines("SELECT ?", SpatialFunctions.ST_Point(0, 0.1 + 0.2)))
        .containsExactly("POINT (0 0.30000000000000004)");
  }

  @Test
  void aCachedPlanEndsWithItsCatalog() {
    db.run("CREATE TABLE t AS SELECT 1 AS a");
    assertThat(db.lines("SELECT * FROM t")).containsExactly("1");
    db.run("DROP TABLE t");
    assertThat(db.failure("SELECT * FROM t").state()).isEqualTo(SqlState.UNKNOWN_TABLE);
    db.run("CREATE TABLE t AS SELECT 'x' AS b, 2 AS c");
    assertThat(db.lines("SELECT * FROM t")).containsExactly("'x' 2");
  }

  @Test
  void everydayPostgresSpellingsWork() {
    assertThat(
            db.lines(
                """
                SELECT 'a' ILIKE 'A', LENGTH('abc'), IFNULL(NULL, 2), NOW() > DATE '2020-01-01',
                  DATE_TRUNC('month', TIMESTAMP '2024-05-06 07:08:09')
                """))
        .containsExactly("true 3 2 true 2024-05-01 00:00:00");
  }

  @Test
  void aRowCountMayBeHugeButNotNegativeOrNull() {
    String sql = "SELECT * FROM (VALUES 3, 1, 2) ORDER BY 1 LIMIT ? OFFSET 1";
    assertThat(db.lines(sql, Integer.MAX_VALUE)).containsExactly("2", "3");
    assertThat(db.lines(sql, Long.MAX_VALUE)).containsExactly("2", "3");
    assertThat(db.error(sql, -1))
        .isEqualTo("Argument LIMIT or OFFSET must be 0 or more, but is -1");
    assertThat(db.error(sql, (Object) null)).endsWith("but is NULL");
  }

  @Test
  void aWholeDoubleStillDividesAsADouble() {
    assertThat(
            Stream.of(2, 2.0, new BigDecimal("2.0"))
                .map(
                    by ->
                        ((Number) db.value("SELECT n / ? FROM (VALUES 7) t (n)", by))
                            .doubleValue()))
        .containsExactly(3.0, 3.5, 3.5);
  }

  @Test
  void oneKeySortsNaNAndInfinity() {
    db.run(
        "CREATE TABLE t (d DOUBLE)",
        "INSERT INTO t VALUES ('NaN'), (1), (NULL), ('-inf'), ('inf')");
    assertThat(db.lines("SELECT d FROM t ORDER BY d"))
        .containsExactly("-Infinity", "1", "Infinity", "NaN", "NULL");
    assertThat(db.lines("SELECT d FROM t ORDER BY d DESC LIMIT 2 OFFSET 1"))
        .containsExactly("NaN", "Infinity");
  }

  @Test
  void timesMayBeWrittenAsText() {
    db.run("CREATE TABLE t AS SELECT TO_TIMESTAMP('01/02/2020 10:00', 'DD/MM/YYYY HH24:MI') AS ts");
    assertThat(
            db.lines(
                "SELECT * FROM t WHERE ts > '2020-02-01 09:59' AND ts < '2020-02-01T10:00:01'"))
        .containsExactly("2020-02-01 10:00:00");
    assertThat(db.failure("SELECT TO_DATE('31/02/2020', 'DD/MM/YYYY')").state())
        .isEqualTo(SqlState.BAD_DATA);
  }

  @Test
  void decimalsDivideInFull() {
    assertThat(db.lines("SELECT ROUND(2 / 3.0, 6), n / 4 FROM (VALUES 0.1, NULL) t (n)"))
        .containsExactly("0.666667 0.025", "0.666667 NULL");
  }

  @Test
  void anEmptyGeometryIsNearNothing() {
    assertThat(
            db.lines(
                "SELECT ST_Distance(e, p), ST_DistanceSphere(p, e), ST_DWithin(e, p, 9) FROM (SELECT ST_GeomFromText('POINT EMPTY') e, ST_GeomFromText('SRID=4326;POINT (1 2)') p)"))
        .containsExactly("NULL NULL false");
  }

  @Test
  void aggregatesNeitherOverflowNorTruncate() {
    assertThat(db.lines("SELECT SUM(n), AVG(n) FROM (VALUES 2147483647, 2) t (n)"))
        .containsExactly("2147483649 1073741824.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          INSERT INTO t VALUES (2, 'abcd')   | 22000 | Column s is VARCHAR(3), and cannot hold 'abcd'
          INSERT INTO t VALUES ('x', 'a')    | 22018 | Column id is INTEGER, and cannot hold 'x'
          INSERT INTO t SELECT 3e10, 'a'     | 22003 | Column id is INTEGER, and cannot hold 30000000000
          UPDATE t SET s = CONCAT(s, 'bcd')  | 22000 | Column s is VARCHAR(3), and cannot hold 'abcd'
          INSERT INTO t VALUES (2)           | 42000 | INSERT gives 1 values for the 2 columns of t: id, s
          INSERT INTO t (z) VALUES (2)       | 42703 | Table t has no column z. Its columns are: id, s
          DELETE FROM v                      | 42000 | v is a view, not a table
          DELETE FROM sys.indexes            | 25006 | Cannot write to sys.indexes: only the schema PUBLIC can be changed
          CREATE TABLE T (a INT)             | 42P07 | The table T already exists. Drop it first, or use CREATE OR REPLACE
          CREATE TABLE u (a INT, A INT)      | 42000 | There are two columns named A. Rename one with AS
          CREATE TABLE u (a INT DEFAULT 'x') | 22018 | Column a is INTEGER, and cannot hold 'x'
          CREATE TABLE u (a MONEY)           | 42000 | Unknown identifier 'MONEY' (line 1, column 19)
          CREATE TABLE u AS SELECT ARRAY[1] a | 0A000 | Column a is ARRAY, which cannot be stored. Cast it to a number, text, time or geometry
          DROP TABLE v                       | 42000 | v is a view. Use DROP VIEW
          DROP TABLE u                       | 42P01 | Table 'u' not found
          SELECT z FROM t                    | 42703 | Column 'z' not found in any table (line 1, column 8)
          SELECT 1 / (id - 1) FROM t         | 22012 | Division by zero
          SELECT id + 2147483647 FROM t      | 22003 | A number is out of range: integer overflow
          SELECT ST_GeomFromText('here')     | 22000 | 'here' is not WKT
          SELECT * FROM t WHERE              | 42601 | Syntax error: the statement ends too soon, after "WHERE"
          SELECT order FROM t                | 42601 | Syntax error at line 1, column 8, near "order". If this keyword is meant as a name, put it in double quotes
          SELECT 'a FROM t                   | 42601 | Syntax error at line 1, column 8, near "'". This quote is never closed
          SELECT 1; SELECT 2                 | 42601 | Syntax error at line 1, column 11, near "SELECT". Send one statement at a time
          -- nothing                         | 42601 | The statement is empty
          """)
  void aBadStatementNamesItsFaultAndChangesNothing(String sql, String state, String message) {
    db.run(
        "CREATE TABLE t (id INT, s VARCHAR(3))",
        "INSERT INTO t VALUES (1, 'a')",
        "CREATE VIEW v AS SELECT * FROM t");
    VicinityException failure = db.failure(sql);
    assertThat(failure).hasMessage(message);
    assertThat(failure.state().code()).isEqualTo(state);
    assertThat(db.lines("SELECT * FROM v")).containsExactly("1 'a'");
  }

  @Test
  void aLackOfMemoryIsExplainedEvenIfACacheWrapsIt() {
    Supplier<Boolean> failing =
        () -> {
          throw new ExecutionError(new OutOfMemoryError());
        };
    assertThatThrownBy(() -> db.session().work(new Control(), failing))
        .hasMessageStartingWith("The statement needs more memory");
  }
}
