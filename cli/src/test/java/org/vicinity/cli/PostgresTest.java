package org.vicinity.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vicinity.server.VicinityServer;

@PostgresSchema.Required
class PostgresTest {
  @RegisterExtension static final PostgresSchema PG = new PostgresSchema("attached");
  private static final String URL = PG.url();

  @BeforeAll
  static void makeTables() throws SQLException {
    PG.run(
        """
        CREATE TABLE shops (code text PRIMARY KEY, kind varchar(9), x numeric, y real, spot geometry(Point, 4326));
        INSERT INTO shops VALUES ('a', 'bar', 0, 0, 'POINT (0 0)'), ('b', 'café', 3, 0, 'POINT (1 0)'),
          ('c', 'bar', 0, 4, 'POINT (0 2)'), ('d', 'gym', 90, 90, NULL);
        CREATE VIEW "Odd Roads" AS SELECT n AS source, n + 1 AS target, 0.5 AS cost FROM generate_series(1, 30000) n;
        CREATE TABLE kinds AS SELECT true AS b, 1::int2 AS s, 1.50::numeric(5, 2) AS n, DATE '2024-02-29' AS d,
          TIME '01:02:03' AS t, TIMESTAMPTZ '2024-01-01 02:00:00.5+02' AS z, ARRAY[1, 2] AS a, '{"k": 1}'::jsonb AS j,
          'POINT (1 2)'::geography AS g, B'10' AS bits, 'NaN'::float8 AS f, NULL::int AS nothing;
        CREATE VIEW trap AS SELECT n, 100 / (n - 5) AS risky FROM generate_series(1, 9) n;
        CREATE VIEW slow AS SELECT 1 AS n FROM pg_sleep(3600)
        """);
  }

  private static Run sql(String sql) {
    return Run.of("sql", "--attach", "pg=" + URL, "--format", "csv", "-e", sql);
  }

  private static List<String> rows(String sql) {
    return sql(sql).rows().lines().skip(1).toList();
  }

  @Test
  void itsTablesServeEveryFunction() {
    assertThat(
            rows(
                "SELECT id1, id2, id3 FROM TOP_K_TRIANGLES(TABLE pg.shops, 1) WHERE perimeter = 12"))
        .containsExactly("a,b,c");
    assertThat(rows("SELECT features FROM COLOCATIONS('pg.shops', 5, 1)"))
        .containsExactly("\"bar, café\"");
    assertThat(rows("SELECT node FROM KNN_CT(TABLE pg.attached.\"odd roads\", 30001, 2)"))
        .containsExactly("30001", "30000");
    assertThat(
            rows(
                "SELECT CAST(distance AS INT) FROM NEIGHBORS(TABLE pg.shops, 2e5, geom => 'spot', metric => 'sphere')"))
        .containsExactly("111195");
  }

  @Test
  void itsTypesArriveWhole() {
    assertThat(rows("SELECT * FROM pg.kinds"))
        .containsExactly(
            "true,1,1.50,2024-02-29,01:02:03,2024-01-01 00:00:00.5,\"{1,2}\",\"{\"\"k\"\": 1}\",POINT (1 2),10,NaN,");
    assertThat(
            rows(
                "SELECT s FROM pg.kinds WHERE b = TRUE AND s = 1 AND n < 1.51 AND d = DATE '2024-02-29'"))
        .containsExactly("1");
  }

  @Test
  void itsGeographyIsPlanarUntilItIsCast() {
    assertThat(
            rows(
                "SELECT ROUND(ST_Distance(g, 'POINT (1 3)')), ROUND(ST_Distance(g::geography, 'POINT (1 3)')) FROM pg.kinds"))
        .containsExactly("1.0,111195.0");
  }

  /** PostgreSQL divides by zero if it is asked for that row's second column. */
  @Test
  void filtersAndColumnsArePushedToIt() {
    assertThat(sql("SELECT * FROM pg.trap").failure())
        .contains("The attached database pg failed", "division by zero");
    assertThat(rows("SELECT SUM(n) FROM pg.trap")).containsExactly("45");
    assertThat(rows("SELECT risky FROM pg.trap WHERE n IN (6, 7)")).containsExactly("100", "50");
  }

  @Test
  void itsPasswordIsNeverShown() {
    String password = URL.replaceAll(".*password=([^&]*).*", "$1");
    assertThat(sql("EXPLAIN SELECT * FROM NEIGHBORS(TABLE pg.shops, 1)").rows())
        .contains("pg.shops")
        .doesNotContain(password);
    for (String attach :
        List.of(
            "pg=" + URL.replace("user=", "user=no"),
            "pg=" + URL.replace("/postgres?", "/a/b?"),
            URL,
            "pg:" + URL)) {
      Run run = Run.of("sql", "--attach", attach, "-e", "SELECT * FROM pg.shops");
      assertThat(run.failure() + run.out()).doesNotContain(password);
    }
  }

  @Test
  @Timeout(120)
  void aTimeLimitReachesIt() throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:vicinity:mem:;attach.pg=" + URL);
        Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(2);
      assertThatThrownBy(() -> statement.executeQuery("SELECT * FROM pg.slow"))
          .isInstanceOf(SQLTimeoutException.class);
      statement.setQueryTimeout(0);
      assertThat(statement.executeQuery("SELECT * FROM pg.shops").next()).isTrue();
    }
  }

  @Test
  void aServersClientsBrowseWhatItHasAttached() throws Exception {
    try (VicinityServer server = VicinityServer.builder("mem:").port(0).attach("pg", URL).start();
        Connection client = DriverManager.getConnection("jdbc:vicinity:" + server.url());
        ResultSet key = client.getMetaData().getPrimaryKeys(null, "pg", "shops");
        ResultSet columns = client.getMetaData().getColumns(null, "pg", "Odd%", "c%")) {
      assertThat(key.next() && columns.next()).isTrue();
      assertThat(List.of(key.getString("COLUMN_NAME"), columns.getString("COLUMN_NAME")))
          .containsExactly("code", "cost");
    }
  }
}
