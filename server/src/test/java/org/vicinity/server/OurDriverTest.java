package org.vicinity.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.server.Sql.await;
import static org.vicinity.server.Sql.failure;
import static org.vicinity.server.Sql.message;
import static org.vicinity.server.Sql.rows;
import static org.vicinity.server.Sql.run;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Calendar;
import java.util.List;
import java.util.TimeZone;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Point;

/** What our driver does beyond Avatica's own, and does alike embedded and over the network. */
@ParameterizedClass
@EnumSource(
    value = Route.class,
    names = {"EMBEDDED", "OURS_PROTOBUF", "OURS_JSON"})
class OurDriverTest extends RouteFixture {
  private static final String KEYED = "CREATE TABLE t (id INT PRIMARY KEY)";

  @Test
  void throwsTheSubclassOfTheStateWithTheBareMessage() throws SQLException {
    run(connection, KEYED, "INSERT INTO t VALUES (1)");
    assertThatThrownBy(() -> rows(connection, "SELECT 1 / (id - 1) FROM t"))
        .isInstanceOf(SQLDataException.class)
        .hasMessage("Division by zero");
    assertThatThrownBy(() -> run(connection, "INSERT INTO t VALUES (1)"))
        .isInstanceOf(SQLIntegrityConstraintViolationException.class);
    assertThatThrownBy(() -> connection.prepareStatement("SELECT nothing FROM t"))
        .isInstanceOf(SQLSyntaxErrorException.class);
  }

  @Test
  void givesTheWarningsOfTheLatestRun() throws SQLException {
    run(
        connection,
        "CREATE TABLE p (x DOUBLE, y DOUBLE)",
        "INSERT INTO p VALUES (0, 0), (0, 1), (NULL, 2)");
    try (Statement statement = connection.createStatement()) {
      ResultSet result = statement.executeQuery("SELECT * FROM NEIGHBORS(TABLE p, 5)");
      assertThat(result.getWarnings().getMessage())
          .contains("NULL")
          .isEqualTo(statement.getWarnings().getMessage());
      statement.clearWarnings();
      assertThat((Throwable) statement.getWarnings()).isNull();
      statement.execute("COMMIT");
      assertThat(statement.getWarnings().getMessage()).isEqualTo("No transaction is open");
      statement.execute("SELECT 1");
      assertThat((Throwable) statement.getWarnings()).isNull();
    }
  }

  @Test
  void stopsAtTheTimeoutOrWhenCancelledAndRunsAgain() throws Exception {
    run(connection, Sql.THOUSAND);
    try (PreparedStatement statement =
        connection.prepareStatement(Sql.ENDLESS + " WHERE a.n < ?")) {
      statement.setInt(1, 1000);
      FutureTask<SQLException> running =
          new FutureTask<>(() -> failure("57014", statement::execute));
      new Thread(running).start();
      await(
          () -> {
            statement.cancel();
            return running.isDone();
          });
      assertThat((Throwable) running.get()).isNotInstanceOf(SQLTimeoutException.class);
      statement.setQueryTimeout(1);
      assertThatThrownBy(statement::execute)
          .isInstanceOf(SQLTimeoutException.class)
          .hasMessage("The statement was cancelled: timeout after 1 s");
    }
    try (Statement statement = connection.createStatement()) {
      ResultSet result = statement.executeQuery("SELECT * FROM thousand a, thousand b");
      statement.cancel();
      failure("57014", result::next);
      assertThat(rows(statement.executeQuery("SELECT 1"))).containsExactly("1");
    }
  }

  @Test
  void closingTheConnectionStopsItsStatement() throws Exception {
    run(connection, Sql.THOUSAND);
    PreparedStatement statement = connection.prepareStatement(Sql.ENDLESS);
    FutureTask<Boolean> running = new FutureTask<>(statement::execute);
    new Thread(running).start();
    // Either order is right; the pause only makes it likely that the statement has begun.
    Thread.sleep(100);
    connection.close();
    assertThatThrownBy(running::get).hasCauseInstanceOf(SQLException.class);
    assertThat(statement.isClosed()).isTrue();
    assertThat(connection.isValid(1)).isFalse();
    failure("08003", connection::createStatement);
  }

  @Test
  void runsDdlWhenExecutedNotWhenPrepared() throws SQLException {
    try (PreparedStatement create = connection.prepareStatement(KEYED)) {
      failure("42000", create::executeQuery);
      failure("42P01", () -> rows(connection, "SELECT * FROM t"));
      assertThat(create.execute()).isFalse();
      assertThat(create.getUpdateCount()).isZero();
      assertThat(create.getMoreResults()).isFalse();
      assertThat(create.getUpdateCount()).isEqualTo(-1);
    }
    assertThat(rows(connection, "SELECT * FROM t")).isEmpty();
  }

  @Test
  void keepsNothingOfAPreparedBatchThatFails() throws SQLException {
    run(connection, KEYED, "INSERT INTO t VALUES (0)");
    for (boolean autoCommit : new boolean[] {true, false}) {
      connection.setAutoCommit(autoCommit);
      for (String sql :
          List.of("INSERT INTO t VALUES (?)", "INSERT INTO t SELECT ? + MIN(id) FROM t")) {
        try (PreparedStatement insert = connection.prepareStatement(sql)) {
          for (int id : new int[] {1, 2, 1}) {
            insert.setInt(1, id);
            insert.addBatch();
          }
          assertThat(
                  ((BatchUpdateException) failure("23505", insert::executeBatch)).getUpdateCounts())
              .isEmpty();
          assertThat(insert.executeBatch()).isEmpty();
        }
        assertThat(rows(connection, "SELECT * FROM t WHERE id BETWEEN 1 AND 2")).isEmpty();
        run(connection, "INSERT INTO t SELECT MAX(id) + 10 FROM t");
      }
    }
    connection.commit();
    assertThat(rows(connection, "SELECT COUNT(*) FROM t")).containsExactly("5");
  }

  @Test
  void countsWhatAPlainBatchDidBeforeItFailed() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql :
          List.of(
              KEYED, "INSERT INTO t VALUES (1), (2)", "INSERT INTO t VALUES (1)", "DROP TABLE t")) {
        statement.addBatch(sql);
      }
      assertThat(
              ((BatchUpdateException) failure("23505", statement::executeBatch)).getUpdateCounts())
          .containsExactly(0, 2);
    }
    assertThat(rows(connection, "SELECT * FROM t")).hasSize(2);
  }

  @Test
  void namesAParameterThatIsMissingOrUnusable() throws SQLException {
    try (PreparedStatement echo = connection.prepareStatement("SELECT CAST(? AS VARCHAR)")) {
      assertThat(message("22023", echo::execute)).isEqualTo("Parameter 1 has no value");
      assertThat(message("22023", () -> echo.setInt(2, 0)))
          .isEqualTo("There is no parameter 2: the statement has 1");
      assertThat(message("0A000", () -> echo.setObject(1, new int[0])))
          .isEqualTo("Parameter 1 cannot be a int[]");
      echo.setCharacterStream(1, new StringReader("abc"), 2);
      assertThat(rows(echo.executeQuery())).containsExactly("ab");
    }
  }

  @Test
  void readsAStreamIntoAParameterAndForgetsAValueThatIsReplacedOrCleared() throws SQLException {
    try (PreparedStatement echo =
        connection.prepareStatement("SELECT CAST(? AS VARCHAR), CAST(? AS VARBINARY)")) {
      echo.setAsciiStream(1, new ByteArrayInputStream(new byte[] {'a', 'b', 'c'}), 2);
      echo.setBlob(2, new ByteArrayInputStream(new byte[] {1, 2}));
      assertThat(rows(echo.executeQuery())).containsExactly("ab|0102");
      failure("0A000", () -> echo.setObject(2, new int[0]));
      assertThat(message("22023", echo::execute)).isEqualTo("Parameter 2 has no value");
      echo.clearParameters();
      assertThat(message("22023", echo::execute)).isEqualTo("Parameter 1 has no value");
    }
  }

  @Test
  void keepsPlainAndPreparedStatementsApart() throws SQLException {
    try (Statement plain = connection.createStatement();
        PreparedStatement prepared =
            connection.prepareStatement("SELECT CAST(? AS DECIMAL(7, 2))")) {
      assertThat(plain).isNotInstanceOf(PreparedStatement.class);
      assertThatThrownBy(() -> prepared.execute("SELECT 1")).hasMessageContaining("prepared");
      ParameterMetaData types = prepared.getParameterMetaData();
      assertThat(types.getParameterCount()).isEqualTo(1);
      assertThat(types.getParameterTypeName(1)).isEqualTo("DECIMAL");
      failure("22023", () -> types.getScale(2));
    }
  }

  @Test
  void convertsValuesWithoutWrappingAround() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result =
            statement.executeQuery(
                "SELECT 5000000000 AS big, -2.75, '12', CAST('NaN' AS DOUBLE), ST_Point(1, 2), X'0aff', TRUE")) {
      failure("42000", () -> result.getInt(1));
      result.next();
      assertThat(message("22003", () -> result.getInt(1)))
          .isEqualTo("Column big holds 5000000000, which cannot be read as INTEGER");
      assertThat(result.getInt(2)).isEqualTo(-2);
      assertThat(result.getObject(3, Long.class)).isEqualTo(12);
      assertThat(result.getDouble(4)).isNaN();
      failure("22018", () -> result.getLong(4));
      assertThat(result.getObject(5, Point.class).getY()).isEqualTo(2);
      assertThat(result.getString(6)).isEqualTo("0aff");
      assertThat(result.getInt(7)).isOne();
      failure("22018", () -> result.getDate(2));
    }
  }

  @Test
  void keepsDatesAndTimesInAnyDefaultZone() throws SQLException {
    TimeZone original = TimeZone.getDefault();
    try (PreparedStatement echo =
        connection.prepareStatement(
            "SELECT CAST(? AS DATE), CAST(? AS TIME), CAST(? AS TIMESTAMP)")) {
      for (String zone : List.of("Pacific/Kiritimati", "America/St_Johns", "Europe/Amsterdam")) {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        for (String day :
            List.of("1500-03-01", "1899-12-31", "1969-12-31", "2024-03-31", "2024-11-03")) {
          Timestamp moment = Timestamp.valueOf(day + " 01:30:00.007");
          List<Object> legacy = List.of(Date.valueOf(day), Time.valueOf("00:30:00"), moment);
          List<Object> modern =
              List.of(LocalDate.parse(day), LocalTime.of(0, 30), moment.toLocalDateTime());
          for (List<Object> values : List.of(legacy, modern)) {
            for (int i = 0; i < 3; i++) {
              echo.setObject(i + 1, values.get(i));
            }
            ResultSet result = echo.executeQuery();
            result.next();
            for (int i = 0; i < 3; i++) {
              assertThat(result.getObject(i + 1)).isEqualTo(legacy.get(i));
              assertThat(result.getObject(i + 1, modern.get(i).getClass()))
                  .isEqualTo(modern.get(i));
            }
            assertThat(result.getString(3)).isEqualTo(day + " 01:30:00.007");
          }
        }
      }
    } finally {
      TimeZone.setDefault(original);
    }
  }

  @Test
  void readsACalendarAsTheZoneOfTheWallClock() throws SQLException {
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    Timestamp moment = Timestamp.from(Instant.parse("2024-01-01T00:00:00Z"));
    try (PreparedStatement echo = connection.prepareStatement("SELECT CAST(? AS TIMESTAMP)")) {
      echo.setTimestamp(1, moment, tokyo);
      ResultSet result = echo.executeQuery();
      result.next();
      assertThat(result.getString(1)).isEqualTo("2024-01-01 09:00:00");
      assertThat(result.getTimestamp(1, tokyo)).isEqualTo(moment);
    }
  }

  @Test
  void limitsThePreparedRowsAndStreamsAMillion() throws SQLException {
    run(connection, Sql.THOUSAND);
    try (PreparedStatement pairs =
        connection.prepareStatement(
            "SELECT a.n * 1000 + b.n FROM thousand a, thousand b WHERE a.n < ?")) {
      pairs.setInt(1, 1000);
      pairs.setMaxRows(3);
      assertThat(rows(pairs.executeQuery())).hasSize(3);
      pairs.setMaxRows(0);
      long sum = 0;
      for (ResultSet result = pairs.executeQuery(); result.next(); ) {
        sum += result.getLong(1);
      }
      assertThat(sum).isEqualTo(999_999L * 1_000_000 / 2);
    }
  }

  @Test
  void reportsKeysAndFunctions() throws SQLException {
    run(
        connection,
        "CREATE TABLE Edge_s (b INT, a INT UNIQUE, PRIMARY KEY (b, a))",
        "CREATE TABLE edgexs (c INT PRIMARY KEY)");
    DatabaseMetaData metadata = connection.getMetaData();
    assertThat(
            rows(
                metadata.getPrimaryKeys(null, "PUBLIC", "EDGE_S"),
                "TABLE_NAME",
                "COLUMN_NAME",
                "KEY_SEQ"))
        .containsExactly("Edge_s|a|2", "Edge_s|b|1");
    assertThat(
            rows(
                metadata.getIndexInfo(null, "PUBLIC", "EDGE_S", true, false),
                "INDEX_NAME",
                "NON_UNIQUE",
                "TYPE",
                "ORDINAL_POSITION",
                "COLUMN_NAME",
                "PAGES"))
        .containsExactly(
            "Edge_s_a_key|false|2|1|a|0", "Edge_s_pkey|false|2|1|b|0", "Edge_s_pkey|false|2|2|a|0");
    assertThat(
            rows(metadata.getTables(null, null, "edge\\_s", new String[] {"TABLE"}), "TABLE_NAME"))
        .containsExactly("Edge_s");
    assertThat(
            rows(metadata.getFunctions(null, null, "%TRIANGLE%"), "FUNCTION_NAME", "FUNCTION_TYPE"))
        .containsExactly("TOP_K_TRIANGLES|2", "TRIANGLE_CHANGES|2");
    assertThat(
            rows(
                metadata.getFunctionColumns(null, null, "KNN_CT", "%distance"),
                "COLUMN_NAME",
                "COLUMN_TYPE"))
        .containsExactly("max_distance|1", "distance|5");
  }

  @Test
  void honoursReadOnlyAndRefusesStrongerIsolation() throws SQLException {
    assertThat(connection.isValid(0)).isTrue();
    connection.setReadOnly(true);
    assertThat(connection.isReadOnly()).isTrue();
    failure("25006", () -> run(connection, KEYED));
    connection.setReadOnly(false);
    run(connection, KEYED);
    failure("0A000", () -> connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE));
  }
}
