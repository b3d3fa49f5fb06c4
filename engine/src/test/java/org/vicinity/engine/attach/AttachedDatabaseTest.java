package org.vicinity.engine.attach;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Throwables;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.engine.SessionOptions;
import org.vicinity.engine.TableInfo;
import org.vicinity.engine.TestDatabase;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Against H2, which needs no server. The cli module has the test against PostgreSQL. */
class AttachedDatabaseTest {
  private static final String PASSWORD = "s3cret&more";

  private final String url =
      "jdbc:h2:mem:" + UUID.randomUUID() + ";USER=owner;PASSWORD=" + PASSWORD;
  private final String location = TestDatabase.sharedLocation();
  private final TestDatabase db = attach(url);
  private Connection remote;

  private TestDatabase attach(String remoteUrl) {
    return new TestDatabase(
        location,
        SessionOptions.DEFAULT.withAttachments(List.of(new Attachment("city", remoteUrl))));
  }

  private void remotely(String sql) throws SQLException {
    try (java.sql.Statement statement = remote.createStatement()) {
      statement.execute(sql);
    }
  }

  @BeforeEach
  void makeTables() throws SQLException {
    remote = DriverManager.getConnection(url);
    remotely(
        """
        CREATE TABLE shops (code VARCHAR PRIMARY KEY, kind VARCHAR, x NUMERIC(6, 2), y DOUBLE, "o""dd" TIMESTAMP(6), spot GEOMETRY);
        INSERT INTO shops VALUES ('a', 'bar', 3, 4, '2024-01-01 10:00:00.0015', 'POINT (1 0)'),
          ('b', 'it''s', 6, 8, NULL, 'POINT (0 2)'), ('c', 'gym', 0, 1, NULL, NULL);
        CREATE SCHEMA old; CREATE VIEW old.roads AS SELECT 1 AS src, 2 AS dst;
        SET QUERY_STATISTICS TRUE
        """);
  }

  @AfterEach
  void close() throws SQLException {
    db.close();
    remote.close();
  }

  @Test
  void itsTablesServeEveryFunctionAndAreNeverStale() throws SQLException {
    String nearest = "SELECT id, distance FROM NEAREST_POINTS(TABLE city.shops, 0, 0, 2)";
    assertThat(db.lines(nearest)).containsExactly("'c' 1", "'a' 5");
    remotely("DELETE FROM shops WHERE code = 'c'");
    assertThat(db.lines(nearest)).containsExactly("'a' 5", "'b' 10");
    assertThat(
            db.lines(
                "SELECT distance FROM NEAREST_POINTS('city.public.shops', 0, 0, 2, geom => 'spot')"))
        .containsExactly("1", "2");
    assertThat(db.lines("SELECT node FROM KNN_CT(TABLE city.old.roads, 2, 9)"))
        .containsExactly("2", "1");
    assertThat(db.value("SELECT COUNT(*) FROM city.shops a, city.shops b")).isEqualTo(4L);
  }

  @Test
  void filtersAndColumnsAreSentAlong() throws SQLException {
    assertThat(
            db.lines(
                "SELECT id FROM NEAREST_POINTS((SELECT * FROM city.shops WHERE kind IN ('bar', 'it''s') AND y > ? AND code > 'A'), 0, 0, 9)",
                4))
        .containsExactly("'b'");
    try (java.sql.Statement statement = remote.createStatement();
        ResultSet sent =
            statement.executeQuery(
                "SELECT SQL_STATEMENT FROM INFORMATION_SCHEMA.QUERY_STATISTICS WHERE SQL_STATEMENT LIKE '%?%'")) {
      assertThat(sent.next()).isTrue();
      assertThat(sent.getString(1).replace("\"", ""))
          .isEqualTo(
              "SELECT X, Y, CODE, KIND FROM PUBLIC.SHOPS WHERE (KIND = ? OR KIND = ?) AND (Y > ?)");
    }
  }

  @ParameterizedTest
  @CsvSource({"=, 1", "<=, 1", ">=, 1", "<, 0", ">, 0"})
  void aFilterSeesTimesAsTheyAreRead(String operator, long count) {
    assertThat(
            db.value(
                "SELECT COUNT(*) FROM city.shops WHERE \"o\"\"dd\" %s TIMESTAMP '2024-01-01 10:00:00.001'"
                    .formatted(operator)))
        .isEqualTo(count);
  }

  @Test
  void itIsListedButCannotBeWrittenOrSeenByOtherSessions() {
    assertThat(db.session().tables())
        .contains(new TableInfo("city", "SHOPS", TableInfo.Kind.TABLE, List.of("CODE")));
    assertThat(db.failure("DELETE FROM city.shops").state()).isEqualTo(SqlState.READ_ONLY);
    assertThat(db.rows("SELECT * FROM city.shops")).hasSize(3);
    try (TestDatabase other = new TestDatabase(location, SessionOptions.DEFAULT)) {
      assertThat(other.failure("SELECT * FROM city.shops").state())
          .isEqualTo(SqlState.UNKNOWN_TABLE);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:none://h/d?user=u&password=hunter2&ssl=true",
        "jdbc:none://u:hunter2@h/d",
        "jdbc:none://u:a?hunter2@h/d",
        "jdbc:none:thin:u/hunter2@h",
        "jdbc:none://u:a/b@hunter2@h/d",
        "jdbc:none://h;PWD=hunter2;a=b",
        "jdbc:none://h?sslpassword=%hunter2"
      })
  void aPasswordIsInNoError(String remoteUrl) {
    try (TestDatabase broken = attach(remoteUrl)) {
      VicinityException failure = broken.failure("SELECT * FROM city.shops");
      assertThat(failure)
          .hasMessageStartingWith("The attached database city failed: No suitable driver");
      assertThat(Throwables.getStackTraceAsString(failure)).doesNotContain("hunter2");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc:a://u:p@h:1/d, jdbc:a://h:1/d",
    "jdbc:a://h:1;user=u@corp;password=p, jdbc:a://h:1;user=u@corp",
    "jdbc:a://h:1/d?password=p&user=u@corp, jdbc:a://h:1/d?user=u@corp"
  })
  void theDriverGetsTheUrlWithoutItsPassword(String given, String expected) {
    assertThat(new Attachment("a", given).url()).isEqualTo(expected);
  }

  @Test
  void aPasswordIsInNoPlan() {
    assertThat(db.explain("SELECT * FROM NEIGHBORS(TABLE city.shops, 1)"))
        .contains("city.SHOPS")
        .doesNotContain("s3cret");
  }
}
