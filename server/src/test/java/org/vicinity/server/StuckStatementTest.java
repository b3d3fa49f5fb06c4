package org.vicinity.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.server.Sql.failure;
import static org.vicinity.server.Sql.rows;
import static org.vicinity.server.Sql.run;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A statement that will not stop holds up nothing but its own connection. */
@Timeout(120)
class StuckStatementTest {
  @Test
  void cancelCloseAndIsValidDoNotWaitForIt() throws Exception {
    StuckDriver stuck = StuckDriver.register();
    try (VicinityServer server = Sql.server().attach("stuck", stuck.url).start();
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
    try (VicinityServer server = Sql.server().attach("stuck", stuck.url).start();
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

  @Test
  void closingTheServerLeavesItBehind() throws Exception {
    try (StuckDriver stuck = StuckDriver.register()) {
      VicinityServer server = Sql.server().attach("stuck", stuck.url).start();
      Connection connection = Sql.connect(server);
      Background.start(() -> rows(connection, StuckDriver.QUERY));
      stuck.reached.get();
      Background.start(Executors.callable(server::close)).result();
      failure("08001", () -> Sql.connect(server));
    }
  }
}
