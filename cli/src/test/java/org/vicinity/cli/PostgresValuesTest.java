package org.vicinity.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.cli.PostgresSchema.attach;
import static org.vicinity.cli.PostgresSchema.rows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an attached PostgreSQL's values are read as. */
@PostgresSchema.Required
class PostgresValuesTest {
  @RegisterExtension static final PostgresSchema PG = new PostgresSchema("odd_values");

  /** Values of the types that are read as text. */
  private static final List<String> OTHERS =
      List.of(
          "ARRAY[1, 2]",
          "'{{1.5,NaN},{NULL,2}}'::float8[]",
          "ARRAY['a b', 'c']",
          "'[0:1]={1,2}'::int8[]",
          "ARRAY['\\x01'::bytea]",
          "point(1, 2)",
          "box '(1,2),(3,4)'",
          "'01:02:03+05:30'::timetz",
          "interval '1 year 2 hours'",
          "'10.0.0.1'::inet",
          "'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'::uuid",
          "'a'::char(3)",
          "1234.5::money",
          "'{\"k\":  1}'::json",
          "'<a/>'::xml",
          "B'1'",
          "int4range(1, 5)",
          "'a b'::tsvector",
          "'sad'::mood",
          "ROW(NULL, NULL)::pair",
          "NULL::pair",
          "'x'::name",
          "''::text");

  @BeforeAll
  static void makeTables() throws SQLException {
    PG.run(
        """
        CREATE TYPE mood AS ENUM ('sad'); CREATE TYPE pair AS (a int, b int);
        CREATE TABLE others AS SELECT %s;
        CREATE TABLE edges (id int, d date, ts timestamp, tz timestamptz, t time, n numeric(5, 2), u numeric,
          f float8, r real, o oid, s text, b bytea);
        INSERT INTO edges VALUES
          (1, 'infinity', 'infinity', 'infinity', '24:00', 'NaN', 'NaN', 'NaN', 'NaN', 4294967295, 'a', '\\x00ff'),
          (2, '-infinity', '-infinity', '-infinity', '00:00', -1, '-Infinity', '-Infinity', 0.1, 0, '', ''),
          (3, '0001-02-29 BC', '0044-03-15 12:00 BC', '0044-03-15 12:00+00 BC', '23:59:59.9999', 0, 1e400, '-0', 1e-40, 1, 'é', NULL),
          (4, '12345-01-01', '12345-01-01', '1800-01-01 00:00+00', '01:02:03.004', 999.99, 0.1, 0.1, 3e38, 2, NULL, NULL),
          (5, '1582-10-10', '1969-12-31 23:59:59.9995', '9999-12-31 23:59:59.9995+00', NULL, NULL, NULL, 0, NULL, NULL, NULL, NULL),
          (6, '9999-12-31', '0001-01-01', NULL, NULL, 1.5, 1e-400, 'Infinity', NULL, NULL, NULL, NULL)
        """
            .formatted(
                IntStream.range(0, OTHERS.size())
                    .mapToObj(i -> OTHERS.get(i) + " AS c" + i)
                    .collect(Collectors.joining(", "))));
  }

  private static Run sql(String sql) {
    return Run.of("sql", "--attach", "pg=" + PG.url(), "--format", "csv", "--raw", "-e", sql);
  }

  /** By default, in binary from the second run, and in binary from the first. */
  @ParameterizedTest
  @ValueSource(strings = {"", "&prepareThreshold=2", "&prepareThreshold=-1"})
  void everyRunReadsTheSameValues(String options) throws SQLException {
    List<String> shown = PG.rows("SELECT * FROM others -- in text, being a first run" + options);
    try (Connection plain = attach(PG.url() + "&binaryTransfer=false");
        Connection db = attach(PG.url() + options)) {
      for (int run = 0; run < 7; run++) {
        assertThat(rows(db, "SELECT * FROM pg.others WHERE c0 = '{1,2}'")).isEqualTo(shown);
      }
      List<String> edges = rows(plain, "SELECT * FROM pg.edges");
      for (int run = 0; run < 7; run++) {
        assertThat(rows(db, "SELECT * FROM pg.edges")).hasSize(6).isEqualTo(edges);
      }
    }
  }

  @Test
  void aColumnMayChangeItsTypeBetweenRuns() throws SQLException {
    PG.run("CREATE TABLE changing AS SELECT 1 AS n");
    try (Connection db = attach(PG.url())) {
      for (int run = 0; run < 7; run++) {
        rows(db, "SELECT n FROM pg.changing");
      }
      PG.run("ALTER TABLE changing ALTER n TYPE bigint");
      assertThat(rows(db, "SELECT n FROM pg.changing")).containsExactly("1");
    }
  }

  @Test
  void whatCannotBeHeldHasAStandInAndAWarning() {
    Run run = sql("SELECT d, ts, tz, t, n, u FROM pg.edges ORDER BY id");
    assertThat(run.rows().lines().skip(1))
        .containsExactly(
            "9999-12-31,9999-12-31 23:59:59.999,9999-12-31 23:59:59.999,23:59:59.999,,NaN",
            "0001-01-01,0001-01-01 00:00:00,0001-01-01 00:00:00,00:00:00,-1.00,-Infinity",
            "0000-02-29,-0043-03-15 12:00:00,-0043-03-15 12:00:00,23:59:59.999,0.00,Infinity",
            "+12345-01-01,+12345-01-01 00:00:00,1800-01-01 00:00:00,01:02:03.004,999.99,0.1",
            "1582-10-10,1969-12-31 23:59:59.999,9999-12-31 23:59:59.999,,,",
            "9999-12-31,0001-01-01 00:00:00,,,1.50,0.0");
    assertThat(run.err())
        .contains(
            "column d holds infinity, which is read as 9999-12-31",
            "column tz holds -infinity, which is read as 0001-01-01 00:00:00",
            "column t holds 24:00:00, which is read as 23:59:59.999",
            "column n holds NaN, which is read as NULL",
            "column u holds a number too large",
            "column u holds a number too small");
    assertThat(sql("SELECT d, ts, t, n, f FROM pg.edges WHERE id = 5").err())
        .doesNotContain("holds");
  }

  @Test
  void evenAKeyMayBeLost() throws SQLException {
    PG.run(
        """
        CREATE TABLE lost (n numeric(3) PRIMARY KEY, g geometry);
        INSERT INTO lost VALUES ('NaN', 'CIRCULARSTRING (0 0, 1 1, 2 0)'), (1, 'POINT (1 2)')
        """);
    Run run = sql("SELECT COUNT(*), COUNT(n), COUNT(g) FROM pg.lost");
    assertThat(run.rows().lines().skip(1)).containsExactly("2,1,1");
    assertThat(run.err()).contains("column g holds a curve");
  }

  @Test
  void distinctKeysMayBeReadAsEqual() throws SQLException {
    PG.run(
        """
        CREATE TABLE ends (d date PRIMARY KEY);
        INSERT INTO ends VALUES ('infinity'), ('9999-12-31')
        """);
    try (Connection db = attach(PG.url())) {
      assertThat(rows(db, "SELECT DISTINCT d FROM pg.ends")).containsExactly("9999-12-31");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          d  | DATE '9999-12-31'; DATE '0001-01-01'; DATE '1582-10-15'
          ts | TIMESTAMP '9999-12-31 23:59:59.999'; TIMESTAMP '0001-01-01 00:00:00'; TIMESTAMP '1969-12-31 23:59:59.999'
          tz | TIMESTAMP WITH LOCAL TIME ZONE '9999-12-31 23:59:59.999'; TIMESTAMP WITH LOCAL TIME ZONE '1800-01-01 00:00:00'
          n  | 0; 999.99
          f  | 0e0; 1e-1
          o  | -1; 4294967296
          s  | U&'a\\0000'
          """)
  void aFilterKeepsTheSameRowsThereAsHere(String column, String constants) throws SQLException {
    try (Connection db = attach(PG.url())) {
      for (String constant : constants.split(";", -1)) {
        List<String> tests =
            List.of("=", "<", "<=", ">", ">=").stream()
                .map(operator -> column + operator + constant)
                .toList();
        List<String> truths =
            rows(db, "SELECT id, %s FROM pg.edges".formatted(String.join(", ", tests)));
        for (int i = 0; i < tests.size(); i++) {
          int position = i + 1;
          assertThat(rows(db, "SELECT id FROM pg.edges WHERE " + tests.get(i)))
              .as(tests.get(i))
              .isEqualTo(
                  truths.stream()
                      .map(line -> line.split("\\|", -1))
                      .filter(cells -> cells[position].equals("true"))
                      .map(cells -> cells[0])
                      .toList());
        }
      }
    }
  }

  /** The wide rows come after enough narrow ones for fetches to have grown to their largest. */
  @Test
  void wideRowsAreReadInASmallHeap(@TempDir Path folder) throws Exception {
    PG.run(
        """
        CREATE VIEW wide AS SELECT n, repeat('x', CASE WHEN n <= 5000 THEN 1 ELSE 60000 END) AS body
        FROM generate_series(1, 8000) n
        """);
    Path output = folder.resolve("output");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx96m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "sql",
                "--attach",
                "pg=" + PG.url(),
                "--format",
                "csv",
                "-e",
                """
                SELECT CHAR_LENGTH(body) FROM (SELECT * FROM pg.wide WHERE n > 5000 LIMIT 1);
                SELECT COUNT(*), SUM(n), SUM(CHAR_LENGTH(body)) FROM pg.wide
                """)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(child.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroyForcibly();
    }
    assertThat(Files.readAllLines(output)).contains("60000", "8000,32004000,180005000");
  }
}
