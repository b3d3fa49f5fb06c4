package org.vicinity.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.server.Users;

/** {@code vicinity serve}: its options, and how its process ends. */
@Timeout(120)
class ServeCommandTest {
  private static final String THOUSAND =
      """
      CREATE TABLE thousand AS WITH digits(d) AS (VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9)
      SELECT a.d * 100 + b.d * 10 + c.d AS n FROM digits a, digits b, digits c
      """;
  private static final String ENDLESS =
      "SELECT SUM(a.n + b.n + c.n + d.n) FROM thousand a, thousand b, thousand c, thousand d";

  @TempDir Path folder;
  private ServeProcess server;

  @AfterEach
  void endTheServer() {
    if (server != null) {
      server.close();
    }
  }

  /** Returns the URL that it prints. */
  private String serve(String... options) throws IOException {
    server = ServeProcess.start(folder, List.of(), options);
    return server.url();
  }

  private static void run(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** Starts a query behind a write that is not committed. */
  private static FutureTask<Boolean> startInTransaction(Connection connection, String query)
      throws SQLException {
    run(connection, THOUSAND, "BEGIN", "DELETE FROM thousand WHERE n > 900");
    FutureTask<Boolean> running =
        new FutureTask<>(() -> connection.createStatement().execute(query));
    new Thread(running).start();
    return running;
  }

  private void assertThatSigtermEndsIt(FutureTask<Boolean> running) throws Exception {
    server.process().destroy();
    assertThat(server.process().waitFor(40, TimeUnit.SECONDS)).isTrue();
    assertThatThrownBy(running::get).hasCauseInstanceOf(SQLException.class);
    assertThat(Files.readString(folder.resolve("errors"))).doesNotContain("Exception", "SLF4J");
    try (Connection reopened =
            DriverManager.getConnection("jdbc:vicinity:" + folder.resolve("db"));
        ResultSet count =
            reopened.createStatement().executeQuery("SELECT COUNT(*) FROM thousand")) {
      assertThat(count.next()).isTrue();
      assertThat(count.getString(1)).isEqualTo("1000");
    }
  }

  @Test
  void stopsCleanlyOnSigterm() throws Exception {
    try (Connection connection = DriverManager.getConnection(serve())) {
      FutureTask<Boolean> running = startInTransaction(connection, ENDLESS);
      Thread.sleep(200);
      assertThatSigtermEndsIt(running);
    }
  }

  @Test
  void stopsOnSigtermWhileAnAttachedDatabaseIsSilent() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      silent.setSoTimeout(60_000);
      String attach =
          "--attach=pg=jdbc:postgresql://127.0.0.1:%d/db?sslmode=disable&gssEncMode=disable"
              .formatted(silent.getLocalPort());
      try (Connection connection = DriverManager.getConnection(serve(attach))) {
        FutureTask<Boolean> running = startInTransaction(connection, "SELECT * FROM pg.t");
        try (Socket unanswered = silent.accept()) {
          assertThatSigtermEndsIt(running);
        }
      }
    }
  }

  @Test
  void passesOnWhoMayDoWhat() throws Exception {
    Path users = folder.resolve("users");
    Users.add(users, "analyst", "secret");
    Files.writeString(folder.resolve("in.csv"), "a,b\n1,2\n");
    DriverManager.getConnection("jdbc:vicinity:" + folder.resolve("db")).close();
    String url =
        serve("--users=" + users, "--files=" + folder, "--read-only", "--serialization=JSON");
    assertThatThrownBy(() -> DriverManager.getConnection(url)).hasMessageContaining("password");
    try (Connection connection = DriverManager.getConnection(url, "analyst", "secret")) {
      assertThat(connection.isReadOnly()).isTrue();
      run(connection, "SELECT * FROM READ_FILE('in.csv')");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--max-query-seconds",
        "--max-idle-seconds",
        "--max-request-mb",
        "--max-in-flight-mb",
        "--max-connections",
        "--max-statements",
        "--keystore",
        "--keystore-password-file"
      })
  void namesABadOption(String option) {
    assertThat(Run.of("serve", "--db=mem:", "--port=0", option + "=-1").failure()).contains(option);
  }
}
