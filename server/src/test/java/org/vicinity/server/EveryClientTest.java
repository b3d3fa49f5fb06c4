package org.vicinity.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.server.Sql.failure;
import static org.vicinity.server.Sql.message;
import static org.vicinity.server.Sql.rows;
import static org.vicinity.server.Sql.run;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for our driver and for Avatica's own, embedded and over both serializations. */
@ParameterizedClass
@EnumSource(Route.class)
class EveryClientTest extends RouteFixture {
  private static final String ROADS =
      "CREATE TABLE roads (src INT, dst INT, weight DOUBLE, PRIMARY KEY (src, dst))";
  private static final String NEAR = "SELECT node, distance FROM KNN_CT(TABLE roads, 0, 9)";

  private void addRoads(int count) throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO roads VALUES (?, ?, ?)")) {
      for (int i = 0; i < count; i++) {
        insert.setInt(1, i);
        insert.setString(2, String.valueOf(i + 1));
        insert.setInt(3, 2);
        insert.addBatch();
      }
      assertThat(insert.executeBatch()).hasSize(count).containsOnly(1);
    }
  }

  @Test
  void takesAParameterInEveryArgument() throws SQLException {
    run(connection, ROADS);
    addRoads(5);
    try (PreparedStatement near =
        connection.prepareStatement(
            "SELECT * FROM KNN_CT(TABLE roads, ?, ?, max_distance => ?, directed => ?, weight => ?)")) {
      near.setLong(1, 2);
      near.setString(2, "9");
      near.setInt(3, 4);
      near.setBoolean(4, true);
      near.setString(5, "weight");
      assertThat(rows(near.executeQuery())).containsExactly("1|2|0.0", "2|3|2.0", "3|4|4.0");
      near.setBigDecimal(3, new BigDecimal("2.5"));
      near.setBoolean(4, false);
      assertThat(rows(near.executeQuery(), "node")).containsExactly("2", "1", "3");
    }
  }

  @Test
  void showsATransactionsWritesToItAlone() throws SQLException {
    run(connection, ROADS);
    addRoads(1);
    try (Connection other = database.connect()) {
      connection.setAutoCommit(false);
      run(connection, "INSERT INTO roads VALUES (1, 7, 1)");
      assertThat(rows(connection, NEAR)).containsExactly("0|0.0", "1|2.0", "7|3.0");
      assertThat(rows(other, NEAR)).containsExactly("0|0.0", "1|2.0");
      connection.rollback();
      run(connection, "INSERT INTO roads VALUES (1, 8, 1)");
      connection.commit();
      assertThat(rows(other, NEAR)).containsExactly("0|0.0", "1|2.0", "8|3.0");
    }
  }

  @Test
  void runsABatchOfStatements() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.addBatch(ROADS);
      statement.addBatch("INSERT INTO roads VALUES (0, 1, 1), (1, 2, 1)");
      statement.addBatch("DELETE FROM roads WHERE src = 1");
      assertThat(statement.executeBatch()).containsExactly(0, 2, 1);
    }
  }

  @Test
  void limitsRowsAndReadsAcrossFrames() throws SQLException {
    run(connection, Sql.THOUSAND);
    try (Statement statement = connection.createStatement()) {
      statement.setFetchSize(500);
      String query = "SELECT a.n * 1000 + b.n FROM thousand a, thousand b WHERE a.n < 4 ORDER BY 1";
      List<String> all = IntStream.range(0, 4000).mapToObj(String::valueOf).toList();
      assertThat(rows(statement.executeQuery(query))).isEqualTo(all);
      statement.setMaxRows(2345);
      assertThat(rows(statement.executeQuery(query))).isEqualTo(all.subList(0, 2345));
    }
  }

  @Test
  void namesTheSpatialTypes() throws SQLException {
    run(connection, "CREATE TABLE t (a geography(Point), b geometry(Point, 3857))");
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)")) {
      insert.setString(1, "POINT (1 2)");
      insert.setString(2, "POINT (3 4)");
      insert.executeUpdate();
    }
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("SELECT a, ST_SRID(b) AS srid FROM t")) {
      assertThat(result.getMetaData().getColumnTypeName(1)).isEqualTo("GEOGRAPHY");
      assertThat(result.getMetaData().getScale(1)).isZero();
      assertThat(rows(result, "a", "srid")).containsExactly("POINT (1 2)|3857");
    }
    assertThat(
            rows(
                connection.getMetaData().getColumns(null, "PUBLIC", "t", null),
                "TYPE_NAME",
                "DECIMAL_DIGITS"))
        .containsExactly("GEOGRAPHY|null", "GEOMETRY|null");
  }

  @Test
  void carriesEveryStoredType() throws SQLException {
    run(
        connection,
        """
        CREATE TABLE t (a BOOLEAN, b TINYINT, c SMALLINT, d INT, e BIGINT, f REAL, g DOUBLE,
          h DECIMAL(30, 3), i CHAR(9), j VARCHAR, k VARBINARY, l DATE, m TIME, n TIMESTAMP, o GEOMETRY, p UUID)""");
    List<Object> values =
        List.of(
            true,
            (byte) -1,
            (short) 2,
            3,
            Long.MAX_VALUE,
            0.1f,
            0.25,
            new BigDecimal("12345678901234567890.120"),
            "ab",
            "Zürich 東京",
            new byte[] {0, -1},
            Date.valueOf("2024-02-29"),
            Time.valueOf("23:59:58"),
            Timestamp.valueOf("2024-02-29 01:02:03.456"),
            "POINT (1 2)",
            "123e4567-e89b-12d3-a456-426614174000");
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO t VALUES (?" + ", ?".repeat(15) + ")")) {
      for (int i = 0; i < values.size(); i++) {
        insert.setObject(i + 1, values.get(i));
      }
      insert.executeUpdate();
      for (int i = 0; i < values.size(); i++) {
        insert.setNull(i + 1, Types.NULL);
      }
      insert.executeUpdate();
    }
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("SELECT * FROM t ORDER BY d")) {
      assertThat(result.getMetaData().getColumnTypeName(15)).isEqualTo("GEOMETRY");
      assertThat(result.getMetaData().getColumnType(15)).isEqualTo(Types.VARCHAR);
      result.next();
      for (int i = 0; i < values.size(); i++) {
        assertThat(result.getObject(i + 1)).isEqualTo(values.get(i));
      }
      result.next();
      for (int i = 0; i < values.size(); i++) {
        assertThat(result.getObject(i + 1)).isNull();
      }
    }
  }

  @Test
  void turnsOtherTypesIntoText() throws SQLException {
    assertThat(
            rows(
                connection,
                "SELECT ARRAY[1, NULL], MAP['a', 2], ROW(1, 'x'), INTERVAL '1-2' YEAR TO MONTH, INTERVAL '3' DAY, NULL"))
        .containsExactly("[1, NULL]|{a=2}|(1, x)|+1-02|+3|null");
  }

  @Test
  void carriesNumbersThatAreNotFinite() throws SQLException {
    try (PreparedStatement echo =
        connection.prepareStatement("SELECT CAST(? AS DOUBLE), CAST(? AS DOUBLE)")) {
      echo.setDouble(1, Double.NaN);
      echo.setDouble(2, Double.NEGATIVE_INFINITY);
      assertThat(rows(echo.executeQuery())).containsExactly("NaN|-Infinity");
    }
  }

  @Test
  void reportsAnErrorWithItsStateAndGoesOn() throws SQLException {
    assertThat(message("42P01", () -> rows(connection, "SELECT * FROM nowhere")))
        .contains("nowhere")
        .doesNotContain("Exception", "\tat ");
    failure("42601", () -> connection.prepareStatement("SELEC 1"));
    assertThat(rows(connection, "SELECT 1")).containsExactly("1");
  }

  @Test
  void listsWhatCanBeQueried() throws SQLException {
    run(
        connection,
        ROADS,
        "CREATE TABLE \"Odd \"\"Name\" (\"a_b\" INT NOT NULL DEFAULT 7, axb DECIMAL(5, 2))",
        "CREATE VIEW nearby AS " + NEAR);
    addRoads(1);
    DatabaseMetaData metadata = connection.getMetaData();
    assertThat(rows(metadata.getSchemas(), "TABLE_SCHEM")).containsExactly("PUBLIC", "SYS");
    assertThat(rows(metadata.getCatalogs())).isEmpty();
    assertThat(rows(metadata.getTableTypes())).containsExactly("SYSTEM TABLE", "TABLE", "VIEW");
    assertThat(rows(metadata.getTables(null, "PUB%", null, null), "TABLE_NAME", "TABLE_TYPE"))
        .containsExactly("Odd \"Name|TABLE", "roads|TABLE", "nearby|VIEW");
    assertThat(rows(metadata.getTables("", null, "%", new String[] {"VIEW"}), "TABLE_NAME"))
        .containsExactly("nearby");
    assertThat(rows(metadata.getTables("elsewhere", null, null, null))).isEmpty();
    assertThat(
            rows(
                metadata.getColumns(null, null, "odd%", "a_b"),
                "COLUMN_NAME",
                "DATA_TYPE",
                "COLUMN_SIZE",
                "DECIMAL_DIGITS",
                "IS_NULLABLE",
                "COLUMN_DEF"))
        .containsExactly("a_b|4|10|0|NO|7", "axb|3|5|2|YES|null");
    assertThat(rows(metadata.getColumns(null, null, null, "a\\_b"), "COLUMN_NAME"))
        .containsExactly("a_b");
    assertThat(rows(metadata.getTypeInfo(), "TYPE_NAME", "DATA_TYPE"))
        .contains("DOUBLE|8", "GEOMETRY|12", "GEOGRAPHY|12");

    for (String table :
        rows(metadata.getTables(null, null, null, null), "TABLE_SCHEM", "TABLE_NAME")) {
      String[] name = table.split("\\|", 2);
      List<String> columns = rows(metadata.getColumns(null, name[0], name[1], null), "COLUMN_NAME");
      String list = String.join(", ", columns.stream().map(EveryClientTest::quote).toList());
      assertThat(
              rows(
                  connection,
                  "SELECT COUNT(*) FROM (SELECT %s FROM %s.%s)"
                      .formatted(list, quote(name[0]), quote(name[1]))))
          .hasSize(1);
    }
  }

  private static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  @Test
  void probesRunNoOperator() throws SQLException {
    run(connection, ROADS, "CREATE VIEW nearby AS " + NEAR);
    addRoads(3);
    assertThat(rows(connection, "SELECT * FROM nearby WHERE 1 = 0")).isEmpty();
    assertThat(rows(connection, "SELECT * FROM nearby LIMIT 0")).isEmpty();
    assertThat(rows(connection.getMetaData().getColumns(null, null, "nearby", null))).hasSize(2);
    assertThat(rows(connection, "SELECT * FROM SYS.INDEXES")).isEmpty();
    assertThat(rows(connection, "SELECT * FROM nearby")).hasSize(4);
    assertThat(rows(connection, "SELECT * FROM SYS.INDEXES")).hasSize(1);
  }
}
