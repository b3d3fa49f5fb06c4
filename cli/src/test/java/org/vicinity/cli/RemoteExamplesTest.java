package org.vicinity.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicinity.examples.Scripts;
import org.vicinity.server.VicinityServer;

/** The example scripts give through a server what their own module's test gets embedded. */
class RemoteExamplesTest {
  static List<Arguments> scripts() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../sql-examples/scripts"))) {
      return files
          .filter(file -> file.toString().endsWith(".iq"))
          .sorted()
          .flatMap(file -> Stream.of(Arguments.of(file, "protobuf"), Arguments.of(file, "json")))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void givesItsRecordedResults(Path script, String serialization) throws IOException {
    String recorded = Files.readString(script).replace("\r\n", "\n");

    try (VicinityServer server =
        VicinityServer.builder("mem:").port(0).json(serialization.equals("json")).start()) {
      assertThat(Scripts.replay(recorded, "jdbc:vicinity:" + server.url())).isEqualTo(recorded);
    }
  }

  @Test
  void theCommandPrintsTheSameThroughAServer() {
    String sql =
        """
        CREATE TABLE p AS SELECT * FROM (VALUES (0, 0), (3, 0), (0, 4), (NULL, 1)) t (x, y);
        SELECT t.geom AS shape, perimeter, DATE '2024-02-29' AS d, 0.50 AS n, x'0aff' AS bin,
          TIMESTAMP '2024-03-31 02:30:00.125' AS ts, TRUE AS b FROM TOP_K_TRIANGLES(TABLE p, 1) t;
        BEGIN
        """;
    Run embedded = Run.of("sql", "-q", "--format=geojson", "-e", sql);

    assertThat(embedded.rows()).contains("Polygon");
    assertThat(embedded.err()).contains("NULL", "rolled back");
    try (VicinityServer server = VicinityServer.builder("mem:").port(0).start()) {
      assertThat(Run.of("sql", "-q", "--format=geojson", "-e", sql, "--db", server.url()))
          .isEqualTo(embedded);
    }
  }
}
