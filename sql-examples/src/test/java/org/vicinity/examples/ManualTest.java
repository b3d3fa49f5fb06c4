package org.vicinity.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.examples.ManualPage.CHECKOUT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.jdbc.CalciteConnection;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.adapter.VicinitySchema;
import org.vicinity.examples.ManualPage.Example;

/** Runs the SQL in the README and under docs, and compares the results that they show. */
class ManualTest {
  private static final String MODEL = "model.json";

  /** Stands in for the PostgreSQL database that the manual attaches. */
  private static final String CITY = "jdbc:h2:mem:manual-city";

  private static Connection city;

  @TempDir Path folder;

  @BeforeAll
  static void openCity() throws SQLException {
    city = DriverManager.getConnection(CITY);
    Queries.run(city, "CREATE TABLE shops (id INT, lon DOUBLE, lat DOUBLE)");
  }

  @AfterAll
  static void closeCity() throws SQLException {
    city.close();
  }

  static List<Path> pagesWithExamples() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(CHECKOUT.resolve("README.md")));
    try (Stream<Path> files = Files.list(CHECKOUT.resolve("docs"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".md")).sorted().toList()) {
        if (!ManualPage.read(file).examples().isEmpty()) {
          pages.add(file);
        }
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pagesWithExamples")
  void theExamplesRunAndGiveWhatThePageShows(Path file) throws Exception {
    check(ManualPage.read(file));
  }

  @Test
  void theCalcitePageShowsTheRealModel() throws IOException {
    assertThat(ManualPage.read(CHECKOUT.resolve("docs/calcite.md")).files().get(MODEL))
        .isEqualToNormalizingNewlines(Files.readString(Path.of(MODEL)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "```sql\nSELECT 1;\nSELECT * FROM absent;\n```\n",
        "```java\nrun(\"SELECT * FROM absent\");\n```\n",
        "```sql\nSELECT 1 AS absent;\n```\n\n| absent |\n|---|\n| 2 |\n",
        "```sql\nEXPLAIN SELECT 1 AS absent;\n```\n\n```text\npresent\n```\n",
        "```sql\nSELECT 1 AS absent;\n-- Error 42P01: No such table\n```\n",
        "```sql\nSELECT 1;\nSELECT * FROM absent\n```\n"
      })
  void aBrokenExampleFails(String page) {
    assertThatThrownBy(() -> check(new ManualPage(page))).hasMessageContaining("absent");
  }

  private void check(ManualPage page) throws IOException, SQLException {
    assertThat(page.examples()).isNotEmpty();
    for (Map.Entry<String, String> file : page.files().entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    boolean onCalcite = page.files().containsKey(MODEL);
    String database = onCalcite ? folder.resolve("town").toString() : "mem:";
    try (Connection ours =
        DriverManager.getConnection("jdbc:vicinity:" + database + ";attach.city=" + CITY)) {
      Town.generate().store(ours);
      if (onCalcite) {
        checkOnCalcite(page);
      } else {
        checkOn(ours, page);
      }
    }
  }

  private void checkOnCalcite(ManualPage page) throws SQLException {
    String url = "jdbc:calcite:lex=JAVA;model=";
    assertThat(page.text()).contains(url);
    try (CalciteConnection stock =
            DriverManager.getConnection(url + folder.resolve(MODEL))
                .unwrap(CalciteConnection.class);
        VicinitySchema ignored =
            stock.getRootSchema().subSchemas().get("town").unwrap(VicinitySchema.class)) {
      checkOn(stock, page);
    }
  }

  private void checkOn(Connection connection, ManualPage page) {
    for (Example example : page.examples()) {
      String sql = example.sql();
      for (String name : page.files().keySet()) {
        sql = sql.replace("'" + name + "'", "'" + folder.resolve(name) + "'");
      }
      Optional<String> error = example.remark("Error");
      try {
        String result = run(connection, sql, example.parameters());
        assertThat(error).as("The error of %s", sql).isEmpty();
        if (example.result().isPresent()) {
          assertThat(result).as(sql).isEqualTo(example.result().get());
        }
      } catch (SQLException e) {
        assertThat(Optional.of(e.getSQLState() + ": " + e.getMessage())).as(sql).isEqualTo(error);
      }
    }
  }

  /** The result as the manual shows it: a plan as text, and all else as a table. */
  private static String run(Connection connection, String sql, List<?> parameters)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.size(); i++) {
        statement.setObject(i + 1, parameters.get(i));
      }
      if (!statement.execute()) {
        return "";
      }
      ResultSet result = statement.getResultSet();
      if (sql.startsWith("EXPLAIN") && result.next()) {
        return result.getString(1).stripTrailing() + "\n";
      }
      int width = result.getMetaData().getColumnCount();
      StringBuilder table = new StringBuilder();
      for (int column = 1; column <= width; column++) {
        table.append("| ").append(result.getMetaData().getColumnLabel(column)).append(' ');
      }
      table.append("|\n").append("|---".repeat(width)).append("|\n");
      while (result.next()) {
        for (int column = 1; column <= width; column++) {
          table.append("| ").append(result.getString(column)).append(' ');
        }
        table.append("|\n");
      }
      return table.toString();
    }
  }
}
