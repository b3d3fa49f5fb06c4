package org.vicinity.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.server.Sql.await;
import static org.vicinity.server.Sql.failure;
import static org.vicinity.server.Sql.message;
import static org.vicinity.server.Sql.rows;
import static org.vicinity.server.Sql.run;
import static org.vicinity.server.Sql.serve;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The server's limits, and what it frees when clients fail or go away. */
@Timeout(120)
class LimitsTest {
  @Test
  void stopsAQueryWhateverTimeTheClientAllows() throws SQLException {
    String database = "mem:" + UUID.randomUUID();
    try (Connection owner = DriverManager.getConnection("jdbc:vicinity:" + database);
        VicinityServer server = Sql.server(database).maxQuerySeconds(0.2).start();
        Connection connection = Sql.connect(server);
        Statement statement = connection.createStatement()) {
      run(owner, Sql.THOUSAND);
      statement.setQueryTimeout(3600);
      assertThatThrownBy(() -> statement.execute(Sql.ENDLESS))
          .isInstanceOf(SQLTimeoutException.class)
          .hasMessageEndingWith("0.2 s");
    }
  }

  @Test
  void refusesALargeRequest() throws SQLException {
    try (VicinityServer server = Sql.server().maxRequestMegabytes(1).start();
        Connection connection = Sql.connect(server)) {
      assertThat(message("54000", () -> run(connection, "SELECT 1" + " ".repeat(3 << 20))))
          .contains("--max-request-mb");
      assertThat(rows(connection, "SELECT 1")).containsExactly("1");
    }
  }

  @Test
  void boundsConnectionsAndStatements() throws SQLException {
    try (VicinityServer server = Sql.server().maxConnections(1).maxStatements(1).start()) {
      try (Connection connection = Sql.connect(server)) {
        assertThat(message("53300", () -> Sql.connect(server))).contains("--max-connections");
        failure("42P01", () -> connection.prepareStatement("SELECT * FROM nowhere"));
        PreparedStatement first = connection.prepareStatement("SELECT 1");
        assertThat(message("54000", () -> connection.prepareStatement("SELECT 2")))
            .contains("--max-statements");
        first.close();
        assertThat(rows(connection.prepareStatement("SELECT 2").executeQuery()))
            .containsExactly("2");
      }
      try (Connection next = Sql.connect(server)) {
        assertThat(next.isValid(0)).isTrue();
        assertThat(server.clients().statementCount()).isZero();
      }
    }
  }

  @Test
  void dropsAnAbandonedResultAndTransactionButKeepsAnIdleConnection() throws Exception {
    try (VicinityServer server = Sql.server().maxIdleSeconds(0.3).start();
        Connection reader = Sql.connect(server);
        Connection writer = Sql.connect(server)) {
      run(reader, Sql.THOUSAND, "CREATE TABLE t (id INT PRIMARY KEY)");
      ResultSet unread =
          reader.createStatement().executeQuery("SELECT * FROM thousand a, thousand b");
      writer.setAutoCommit(false);
      writer.createStatement().execute("INSERT INTO t VALUES (1)");
      await(() -> server.clients().connectionCount() == 1);
      server.clients().freeAbandoned();
      assertThat(message("08003", writer::commit)).contains("rolled back");
      assertThat(message("42000", () -> rows(unread))).contains("--max-idle-seconds");
      run(reader, "INSERT INTO t VALUES (1)");
    }
  }

  @Test
  void givesAnIdleConnectionsPlaceToANewOne() throws Exception {
    try (VicinityServer server = Sql.server().maxIdleSeconds(0.1).maxConnections(1).start();
        Connection idle = Sql.connect(server)) {
      Thread.sleep(150);
      try (Connection fresh = Sql.connect(server)) {
        assertThat(fresh.isValid(0)).isTrue();
        assertThat(idle.isValid(0)).isFalse();
      }
    }
  }

  @Test
  void namesABadOptionOrAPortInUse() {
    assertThatThrownBy(() -> Sql.server().maxConnections(0).start())
        .hasMessageContaining("--max-connections");
    try (VicinityServer server = serve()) {
      int port = server.port();
      assertThatThrownBy(() -> Sql.server().port(port).start())
          .hasMessageStartingWith("Cannot listen on 127.0.0.1, port " + port);
    }
  }
}
