package org.vicinity.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.cli.server.Sql.failure;
import static org.vicinity.cli.server.Sql.rows;
import static org.vicinity.cli.server.Sql.run;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vicinity.cli.Main;

/** A statement that will not stop holds up nothing but its own connection. */
@Timeout(120)
class StuckStatementTest {
  @Test
  void cancelCloseAndIsValidDoNotWaitForIt() throws Exception {
    StuckDriver stuck = StuckDriver.register();
    try (VicinityServer server = Sql.serve("--attach", "stuck=" + stuck.url);
        Connection connection = Sql.connect(server);
        Connection other = Sql.connect(server);
        stuck) {
      Statement statement = connection.createStatement();
      Background.start(() -> statement.execute(StuckDriver.QUERY));
      stuck.reached.get();
      Background<Boolean> stopping =
          Background.start(
              () -> {
                statement.cancel();
                statement.close();
                return connection.isValid(0);
              });
      assertThat(stopping.result()).isTrue();
      assertThat(rows(other, "SELECT 1")).containsExactly("1");
    }
  }

  @Test
  void anInterruptedThreadStopsWaitingAndClaimsNoOutcome() throws Exception {
    StuckDriver stuck = StuckDriver.register();
    try (VicinityServer server = Sql.serve("--attach", "stuck=" + stuck.url);
        Connection connection = Sql.connect(server);
        stuck) {
      Background<SQLException> writing =
          Background.start(
              () ->
                  failure(
                      "08007", () -> run(connection, "CREATE TABLE c AS " + StuckDriver.QUERY)));
      stuck.reached.get();
      writing.thread().interrupt();
      assertThat(writing.result().getMessage()).contains("interrupted", "may or may not");
      assertThat(connection.isClosed()).isTrue();
    }
  }

  /** Serves a database, and prints a line when a statement is stuck. */
  static final class Serve {
    public static void main(String[] arguments) throws SQLException {
      StuckDriver stuck = StuckDriver.register();
      Background.start(() -> System.out.printf("stuck %s%n", stuck.reached.get()));
      Main.main(
          new String[] {"serve", "--db", arguments[0], "--port=0", "--attach=stuck=" + stuck.url});
    }
  }

  @Test
  void sigtermEndsTheServerAndKeepsItsCommits(@TempDir Path folder) throws Exception {
    String database = folder.resolve("db").toString();
    Process server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Serve.class.getName(),
                database)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader output = server.inputReader()) {
      Connection connection = DriverManager.getConnection(output.readLine());
      run(connection, "CREATE TABLE t AS SELECT 1 AS n", "BEGIN", "INSERT INTO t VALUES (2)");
      Background.start(() -> rows(connection, StuckDriver.QUERY));
      assertThat(output.readLine()).isEqualTo("stuck true");
      server.destroy();
      assertThat(server.waitFor(40, TimeUnit.SECONDS)).isTrue();
    } finally {
      server.destroyForcibly();
    }
    try (Connection reopened = DriverManager.getConnection("jdbc:vicinity:" + database)) {
      assertThat(rows(reopened, "SELECT n FROM t")).containsExactly("1");
    }
  }
}
