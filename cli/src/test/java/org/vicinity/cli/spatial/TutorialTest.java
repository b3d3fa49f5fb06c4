package org.vicinity.cli.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vicinity.cli.PostgresSchema;

/** Statements in the style of PostGIS's tutorials. The rows that are written down are PostGIS's. */
class TutorialTest {
  @Test
  void vicinityGivesTheRows() throws IOException, SQLException {
    runOn("jdbc:vicinity:mem:");
  }

  @Nested
  @PostgresSchema.Required
  class InPostgres {
    @RegisterExtension static final PostgresSchema PG = new PostgresSchema("tutorial");

    @Test
    void postgisGivesTheRows() throws IOException, SQLException {
      runOn(PG.url());
    }
  }

  private static void runOn(String url) throws IOException, SQLException {
    String script =
        Resources.toString(
            Resources.getResource(TutorialTest.class, "tutorial.sql"), StandardCharsets.UTF_8);
    try (Connection connection = DriverManager.getConnection(url)) {
      for (String step : Splitter.on("\n\n").split(script)) {
        List<String> parts = Splitter.on("\n--> ").trimResults().splitToList(step);
        assertThat(Cells.rows(connection, parts.get(0)))
            .as(parts.get(0))
            .map(row -> row.stream().map(Cells::show).collect(Collectors.joining(" | ")))
            .isEqualTo(parts.subList(1, parts.size()));
      }
    }
  }
}
