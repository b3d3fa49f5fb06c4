package org.vicinity.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.server.Sql.failure;
import static org.vicinity.server.Sql.rows;
import static org.vicinity.server.Sql.run;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A Java program starts and stops servers. */
@Timeout(120)
class VicinityServerTest {
  @Test
  void closingRollsBackAndFreesThePortAndTheDatabase(@TempDir Path folder) throws Exception {
    ServerBuilder builder = VicinityServer.builder(folder.resolve("town").toString());
    VicinityServer first = builder.port(0).start();
    try (first) {
      assertThat(first.jdbcUrl()).isEqualTo("jdbc:vicinity:http://127.0.0.1:" + first.port());
      Connection connection = DriverManager.getConnection(first.jdbcUrl());
      run(connection, "CREATE TABLE t AS SELECT 1 AS n", "BEGIN", "DELETE FROM t");
    }
    first.join();
    first.close();
    failure("08001", () -> DriverManager.getConnection(first.jdbcUrl()));
    try (VicinityServer second = builder.port(first.port()).start();
        Connection connection = DriverManager.getConnection(second.jdbcUrl())) {
      assertThat(rows(connection, "SELECT n FROM t")).containsExactly("1");
    }
  }

  @Test
  void sharesANamedDatabaseInMemoryWithItsProgram() throws SQLException {
    try (VicinityServer server =
            VicinityServer.builder("mem:shared").port(0).readOnly(true).start();
        Connection embedded = DriverManager.getConnection("jdbc:vicinity:mem:shared");
        Connection remote = DriverManager.getConnection(server.jdbcUrl())) {
      run(embedded, "CREATE TABLE t AS SELECT 1 AS n");
      assertThat(rows(remote, "SELECT n FROM t")).containsExactly("1");
      failure("25006", () -> run(remote, "DELETE FROM t"));
    }
  }

  @Test
  void aConnectionIsValidOnlyWhileItsSessionIsUsable() throws SQLException {
    try (VicinityServer server = Sql.serve();
        Connection connection = Sql.connect(server)) {
      assertThat(connection.isValid(0)).isTrue();
      server.clients().all().forEach(client -> client.session().close());
      assertThat(connection.isValid(0)).isFalse();
    }
  }

  @Test
  void refusesABadSetting() {
    assertThatThrownBy(() -> VicinityServer.builder("jdbc:vicinity:town"))
        .hasMessageContaining("not a URL");
    assertThatThrownBy(() -> Sql.server().port(65_536)).hasMessageContaining("--port");
    assertThatThrownBy(() -> Sql.server().maxQuerySeconds(Double.NaN))
        .hasMessageContaining("--max-query-seconds");
  }
}
