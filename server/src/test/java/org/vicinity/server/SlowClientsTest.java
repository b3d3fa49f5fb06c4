package org.vicinity.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.server.Sql.await;
import static org.vicinity.server.Sql.message;
import static org.vicinity.server.Sql.rows;
import static org.vicinity.server.Sql.serve;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Clients that stop sending or reading do not hold up the others. */
@Timeout(120)
class SlowClientsTest {
  private static final String HEAD = "POST / HTTP/1.1\r\nHost: localhost\r\n";

  private final List<Socket> sockets = new ArrayList<>();

  @AfterEach
  void closeSockets() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  /** Sends this much, and then neither sends nor reads. */
  private void stall(VicinityServer server, String sent) throws IOException {
    Socket socket = new Socket();
    sockets.add(socket);
    socket.setReceiveBufferSize(1024);
    socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), server.port()));
    socket.getOutputStream().write(sent.getBytes(UTF_8));
  }

  private static String upload(int announcedBytes, String body) {
    return HEAD + "Content-Length: " + announcedBytes + "\r\n\r\n" + body;
  }

  private static void assertAnswers(VicinityServer server, String properties) throws Exception {
    Background<List<String>> asking =
        Background.start(
            () -> {
              try (Connection connection = Sql.connect(server, properties)) {
                return rows(connection, "SELECT 1");
              }
            });
    assertThat(asking.result()).containsExactly("1");
  }

  @Test
  void answersBesideStalledUploadsThatHaveNoPassword(@TempDir Path folder) throws Exception {
    Path users = folder.resolve("users");
    Users.add(users, "analyst", "secret");
    try (VicinityServer server = Sql.server().users(users).start()) {
      for (int i = 0; i < 240; i++) {
        stall(server, upload(1000, "{"));
      }
      for (Socket socket : sockets) {
        socket.setSoTimeout(30_000);
        assertThat(socket.getInputStream().readNBytes(12))
            .asString(UTF_8)
            .isEqualTo("HTTP/1.1 401");
      }
      assertAnswers(server, ";user=analyst;password=secret");
    }
  }

  @Test
  void answersBesideStalledUploadsThatWereLetIn() throws Exception {
    try (VicinityServer server = serve()) {
      for (int i = 0; i < 240; i++) {
        stall(server, upload(16 << 20, "{"));
      }
      assertAnswers(server, "");
    }
  }

  @Test
  void closesTheLongestSilentSocketWhenThereAreTooMany() throws Exception {
    try (VicinityServer server = Sql.server().maxConnections(1).start()) {
      for (int i = 0; i < 1300; i++) {
        stall(server, HEAD);
      }
      assertAnswers(server, "");
    }
  }

  @Test
  void takesBackTheRoomOfAStalledUpload() throws Exception {
    try (VicinityServer server = Sql.server().maxInFlightMegabytes(1).start();
        Connection connection = Sql.connect(server)) {
      assertThat(rows(connection, "SELECT 1")).containsExactly("1");
      stall(server, upload(1 << 20, " ".repeat((1 << 20) - 1)));
      await(() -> server.traffic().heldBytes() > 1_000_000);
      assertThat(message("53200", () -> rows(connection, padded("SELECT 2"))))
          .contains("--max-in-flight-mb");
      assertThat(rows(connection, "SELECT 3")).containsExactly("3");
      await(() -> fits(connection));
      await(() -> server.traffic().heldBytes() == 0);
    }
  }

  @Test
  void takesBackTheRoomOfAnAnswerThatIsNotRead() throws Exception {
    try (VicinityServer server = Sql.server().maxInFlightMegabytes(1).json(true).start();
        Connection connection = Sql.connect(server)) {
      RawClient raw = new RawClient(server);
      raw.post("{\"request\": \"openConnection\", \"connectionId\": \"c\"}");
      raw.post("{\"request\": \"createStatement\", \"connectionId\": \"c\"}");
      String request =
          """
          {"request": "prepareAndExecute", "connectionId": "c", "statementId": 1, "maxRowCount": -1,
           "sql": "SELECT s, s, s, s, s, s, s, s FROM (SELECT REPEAT('x', n) AS s FROM (VALUES 1000000) v(n))"}
          """;
      stall(server, upload(request.length(), request));
      await(() -> server.traffic().heldBytes() > 7_000_000);
      assertThat(rows(connection, "SELECT 1")).containsExactly("1");
      await(() -> fits(connection));
      await(() -> server.traffic().heldBytes() == 0);
    }
  }

  private static String padded(String sql) {
    return sql + " ".repeat(100_000);
  }

  private static boolean fits(Connection connection) {
    try {
      return rows(connection, padded("SELECT 1")).equals(List.of("1"));
    } catch (SQLException e) {
      assertThat(e.getSQLState()).isEqualTo("53200");
      return false;
    }
  }

  @Test
  void tidyingOutlivesAnyError() throws InterruptedException {
    CountDownLatch rounds = new CountDownLatch(3);
    Runnable failing =
        () -> {
          rounds.countDown();
          if (rounds.getCount() == 2) {
            throw new OutOfMemoryError();
          }
          throw new IllegalStateException();
        };
    try (Tidier tidier = new Tidier(failing)) {
      assertThat(rounds.await(30, TimeUnit.SECONDS)).isTrue();
    }
  }
}
