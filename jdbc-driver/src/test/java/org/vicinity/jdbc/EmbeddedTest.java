package org.vicinity.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Defaults;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** What is special to embedded use. The cli module tests the rest, embedded and served alike. */
class EmbeddedTest {
  private static final String MEMORY = "jdbc:vicinity:mem:";

  @TempDir Path folder;

  private static void run(String url, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url)) {
      connection.createStatement().execute(sql);
    }
  }

  @Test
  void sharesANamedOrStoredDatabaseButNotAnUnnamedOne() throws SQLException {
    for (String url : List.of(MEMORY + "EmbeddedTest", "jdbc:vicinity:" + folder.resolve("a b"))) {
      run(url, "CREATE TABLE t (a INT)");
      run(url + "; REWRITES=false;", "SELECT * FROM t");
      assertThatThrownBy(() -> run(url + ";read_only=true", "DROP TABLE t"))
          .hasMessage("The connection is read-only");
    }
    run(MEMORY, "CREATE TABLE t (a INT)");
    assertThatThrownBy(() -> run(MEMORY, "SELECT * FROM t")).hasMessageContaining("'t'");
  }

  @Test
  void refusesABadUrlWithoutRepeatingAPassword() {
    assertThatThrownBy(() -> run(MEMORY + ";rewrite=false", ""))
        .isInstanceOf(SQLNonTransientConnectionException.class)
        .hasMessageStartingWith(
            "Unknown property 'rewrite' in the URL. The known ones are rewrites, read_only, user");
    assertThatThrownBy(() -> run(MEMORY + ";rewrites=no", ""))
        .hasMessage("Property rewrites must be true or false, not 'no'");
    assertThatThrownBy(() -> run("jdbc:vicinity:", ""))
        .hasMessageStartingWith("The URL names no database");
    for (String url :
        List.of(MEMORY + ";password='secret", "jdbc:vicinity:http://me:secret@localhost")) {
      assertThatThrownBy(() -> run(url, ""))
          .isInstanceOf(SQLException.class)
          .hasMessageNotContaining("secret");
    }
  }

  @Test
  void toleratesThePropertiesThatToolsPass() throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("user", "analyst");
    properties.setProperty("rewrites", "");
    properties.setProperty("ApplicationName", "a tool");
    properties.put("loginTimeout", 5);
    try (Connection connection = DriverManager.getConnection(MEMORY, properties)) {
      assertThat(connection.getMetaData().getUserName()).isEqualTo("analyst");
    }
  }

  @Test
  void answersEveryMetadataMethod() throws Exception {
    try (Connection connection = DriverManager.getConnection(MEMORY)) {
      DatabaseMetaData metadata = connection.getMetaData();
      assertThat(metadata.getDatabaseProductVersion()).matches("\\d+\\.\\d+\\..*");
      assertThat(metadata.storesMixedCaseIdentifiers()).isTrue();
      for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
        Object[] arguments =
            Arrays.stream(method.getParameterTypes()).map(Defaults::defaultValue).toArray();
        Object answer = method.invoke(metadata, arguments);
        assertThat(answer).as(method.getName()).isNotNull();
        if (answer instanceof ResultSet rows) {
          int last = rows.getMetaData().getColumnCount();
          while (rows.next()) {
            assertThat(rows.getObject(last) == null).isEqualTo(rows.wasNull());
          }
          rows.close();
        }
      }
      assertThat(connection.unwrap(JdbcConnection.class).statementMap).isEmpty();
    }
  }

  @Test
  void passesGeometriesAsObjects() throws SQLException {
    Geometry point = new GeometryFactory().createPoint(new Coordinate(0.1, 1 / 3.0));
    try (Connection connection = DriverManager.getConnection(MEMORY);
        PreparedStatement echo = connection.prepareStatement("SELECT CAST(? AS GEOMETRY) AS g")) {
      echo.setObject(1, point);
      ResultSet result = echo.executeQuery();
      result.next();
      assertThat(result.getObject("g", Geometry.class)).isEqualTo(point);
      assertThat(result.getObject("g")).isEqualTo("POINT (0.1 0.3333333333333333)");
    }
  }

  @Test
  void closesAStatementOnCompletionButNotOnARerun() throws SQLException {
    try (Connection connection = DriverManager.getConnection(MEMORY)) {
      Statement statement = connection.createStatement();
      statement.closeOnCompletion();
      ResultSet first = statement.executeQuery("SELECT 1");
      ResultSet second = statement.executeQuery("SELECT 2");
      first.close();
      assertThat(statement.isClosed()).isFalse();
      second.close();
      assertThat(statement.isClosed()).isTrue();
    }
  }

  @Test
  void reportsProgress() throws Exception {
    Path file = Files.writeString(folder.resolve("a.csv"), "a,b\n" + "1,2\n".repeat(100_000));
    List<String> tasks = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection(MEMORY)) {
      connection
          .unwrap(VicinityConnection.class)
          .setProgressListener((task, done, total) -> tasks.add(task));
      connection.createStatement().execute("SELECT COUNT(*) FROM READ_FILE('" + file + "')");
    }
    assertThat(tasks).contains("Inspecting " + file);
  }
}
