package org.vicinity.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TownTest {
  private Connection connection;

  @BeforeEach
  void storeTown() throws SQLException {
    connection = DriverManager.getConnection("jdbc:vicinity:mem:");
    Town.generate().store(connection);
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void showsThePlantedPatternsAndNoOthers() throws SQLException {
    assertThat(column("SELECT features FROM COLOCATIONS(TABLE places, 50, 0.5)"))
        .containsExactlyInAnyOrder(
            "clinic, pharmacy",
            "playground, school",
            "bakery, bookshop",
            "bakery, cafe",
            "bookshop, cafe",
            "bakery, bookshop, cafe");
    assertThat(column("SELECT features FROM COLOCATIONS(TABLE places, 100, 0.5)"))
        .contains("hotel, restaurant");
  }

  @Test
  void everyJunctionCanBeReached() throws SQLException {
    assertThat(column("SELECT node FROM KNN_CT(TABLE streets, 1, 100000) ORDER BY node"))
        .isEqualTo(column("SELECT id FROM junctions ORDER BY id"));
  }

  @Test
  void everyExampleOfTheFunctionListReturnsRows(@TempDir Path folder)
      throws SQLException, IOException {
    Path file = Files.writeString(folder.resolve("places.csv"), "name,lon,lat\nQuay,0.5,0.25\n");
    List<String> examples = column("SELECT example FROM SYS.FUNCTIONS");

    assertThat(examples).hasSizeGreaterThanOrEqualTo(10);
    for (String example : examples) {
      assertThat(column(example.replace("places.csv", file.toString()))).as(example).isNotEmpty();
    }
  }

  @Test
  void storesNothingWhereOneOfItsTablesExists() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("DROP TABLE places");
    }

    assertThatThrownBy(() -> Town.generate().store(connection)).hasMessageContaining("junctions");

    assertThatThrownBy(() -> column("SELECT * FROM places")).hasMessageContaining("not found");
    assertThat(connection.getAutoCommit()).isTrue();
  }

  private List<String> column(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    }
  }
}
