package org.vicinity.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.server.Sql.await;
import static org.vicinity.server.Sql.failure;
import static org.vicinity.server.Sql.rows;
import static org.vicinity.server.Sql.run;

import com.google.common.collect.Iterables;
import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vicinity.engine.Session;

/** A statement that will not stop holds up nothing but its own connection. */
@Timeout(120)
class StuckStatementTest {
  private final CompletableFuture<Boolean> testEnded = new CompletableFuture<>();
  private VicinityServer server;
  private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    server = Sql.serve();
    connection = Sql.connect(server);
  }

  @AfterEach
  void disconnect() throws SQLException {
    testEnded.complete(true);
    connection.close();
    server.close();
  }

  /** The call's statement waits for the session's lock, deaf to cancels and interrupts. */
  private <T> Background<T> stuck(Callable<T> call) throws Exception {
    Session session = Iterables.getOnlyElement(server.clients().all()).session();
    CompletableFuture<Long> holder = new CompletableFuture<>();
    Background.start(
        () -> {
          synchronized (session) {
            holder.complete(Thread.currentThread().getId());
            return testEnded.get();
          }
        });
    long holderId = holder.get();
    Background<T> running = Background.start(call);
    await(
        () ->
            Stream.of(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false, 0))
                .anyMatch(thread -> thread.getLockOwnerId() == holderId));
    return running;
  }

  @Test
  void cancelCloseAndIsValidDoNotWaitForIt() throws Exception {
    Statement statement = connection.createStatement();
    stuck(() -> statement.execute("SELECT 1"));
    Background<Boolean> stopping =
        Background.start(
            () -> {
              statement.cancel();
              statement.close();
              return connection.isValid(0);
            });
    assertThat(stopping.result()).isTrue();
    try (Connection other = Sql.connect(server)) {
      assertThat(rows(other, "SELECT 1")).containsExactly("1");
    }
  }

  @Test
  void anInterruptedThreadStopsWaitingAndClaimsNoOutcome() throws Exception {
    Background<SQLException> writing =
        stuck(() -> failure("08007", () -> run(connection, "CREATE TABLE t (n INT)")));
    writing.thread().interrupt();
    assertThat(writing.result().getMessage()).contains("interrupted", "may or may not");
    assertThat(connection.isClosed()).isTrue();
  }

  @Test
  void closingTheServerLeavesItBehind() throws Exception {
    stuck(() -> rows(connection, "SELECT 1"));
    Background.start(Executors.callable(server::close)).result();
    failure("08001", () -> Sql.connect(server));
  }
}
