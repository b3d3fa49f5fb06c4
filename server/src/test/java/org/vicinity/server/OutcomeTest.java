package org.vicinity.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.server.Sql.await;
import static org.vicinity.server.Sql.failure;
import static org.vicinity.server.Sql.rows;
import static org.vicinity.server.Sql.run;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a client is told of a write that it stops waiting for, and what becomes of the write. */
@Timeout(120)
class OutcomeTest {
  /** Waits for the holder's transaction, and commits after it unless it has been cancelled. */
  private static final String WRITE = "UPDATE t SET n = n + 10";

  private VicinityServer server;
  private Connection holder;

  @BeforeEach
  void lockTheRow() throws SQLException {
    server = Sql.serve();
    holder = Sql.connect(server);
    run(holder, "CREATE TABLE t AS SELECT 0 AS n", "BEGIN", "UPDATE t SET n = 1");
  }

  @AfterEach
  void stop() throws SQLException {
    holder.close();
    server.close();
  }

  private void awaitTheWrite() throws Exception {
    await(() -> server.clients().statementCount() == 1);
    // The statement is opened first, and the write follows in a request of its own.
    Thread.sleep(500);
  }

  private void assertThatTheWriteNeverCommits() throws Exception {
    run(holder, "COMMIT");
    // Time for a write that was still waiting to go through.
    Thread.sleep(300);
    assertThat(rows(holder, "SELECT n FROM t")).containsExactly("1");
  }

  @Test
  void anInterruptCancelsItOnTheServer() throws Exception {
    try (Connection writer = Sql.connect(server)) {
      Background<Boolean> writing =
          Background.start(
              () -> {
                Statement statement = writer.createStatement();
                failure("57014", () -> statement.execute(WRITE));
                return Thread.currentThread().isInterrupted();
              });
      awaitTheWrite();
      writing.thread().interrupt();
      assertThat(writing.result()).as("the thread is still interrupted").isTrue();
      assertThatTheWriteNeverCommits();
      assertThat(rows(writer, "SELECT n FROM t")).containsExactly("1");
    }
  }

  @Test
  void anInterruptedCommitReportsThatItCommitted() throws SQLException {
    Thread.currentThread().interrupt();
    try {
      holder.commit();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    try (Connection reader = Sql.connect(server)) {
      assertThat(rows(reader, "SELECT n FROM t")).containsExactly("1");
    }
  }

  @Test
  void aNetworkTimeoutClaimsNoOutcomeAndCancelsIt() throws Exception {
    try (Connection writer = Sql.connect(server);
        Statement statement = writer.createStatement()) {
      statement.execute("SELECT 1");
      writer.setNetworkTimeout(Runnable::run, 300);
      failure("08007", () -> statement.execute(WRITE));
      assertThat(writer.isClosed()).isTrue();
      await(() -> server.clients().connectionCount() == 1);
      assertThatTheWriteNeverCommits();
    }
  }

  @Test
  void aLostSocketClaimsNoOutcomeAndCancelsIt() throws Exception {
    try (Relay relay = new Relay(server);
        Connection writer = DriverManager.getConnection(relay.jdbcUrl())) {
      Background<SQLException> writing =
          Background.start(() -> failure("08007", () -> writer.createStatement().execute(WRITE)));
      awaitTheWrite();
      relay.cut();
      assertThat(writing.result().getMessage()).contains("was lost", "may or may not");
      failure("08003", writer::commit);
      await(() -> server.clients().connectionCount() == 1);
      assertThatTheWriteNeverCommits();
    }
  }
}
