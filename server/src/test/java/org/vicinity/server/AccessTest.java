package org.vicinity.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.server.Sql.failure;
import static org.vicinity.server.Sql.message;
import static org.vicinity.server.Sql.rows;
import static org.vicinity.server.Sql.run;
import static org.vicinity.server.Sql.serve;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Who may connect, and what a client can reach. */
@Timeout(120)
class AccessTest {
  @TempDir static Path shared;
  private static Path users;
  @TempDir Path folder;

  @BeforeAll
  static void addUsers() {
    users = shared.resolve("users");
    Users.add(users, "analyst", "old");
    Users.add(users, "loader", "second");
    Users.add(users, "analyst", "pass:wörd");
  }

  @Test
  void listensOnLoopbackUnlessThereAreUsers() {
    assertThatThrownBy(() -> Sql.server().host("0.0.0.0").start())
        .hasMessage(
            "Other machines could reach 0.0.0.0, so it needs --users FILE. `vicinity add-user` writes one");
    try (VicinityServer server = serve()) {
      assertThat(server.url()).startsWith("http://127.0.0.1:");
      assertThat(server.caution()).isEmpty();
    }
  }

  @Test
  void warnsOfAnOpenAddressWithoutTls() throws IOException {
    InetAddress everywhere = InetAddress.getByAddress(new byte[4]);
    ServerOptions options = Sql.server().options();
    assertThat(VicinityServer.caution(everywhere, options))
        .get()
        .asString()
        .contains("unencrypted");
    options = Sql.server().keystore(folder, folder).options();
    assertThat(VicinityServer.caution(everywhere, options)).isEmpty();
  }

  @Test
  void asksEveryRequestForAPassword() throws Exception {
    assertThat(Files.readString(users)).hasLineCount(2).doesNotContain("second");
    try (VicinityServer server = Sql.server().users(users).json(true).start()) {
      assertThat(message("28P01", () -> Sql.connect(server)))
          .isEqualTo("The server needs a user and a password");
      try (Connection connection = Sql.connect(server, ";user=analyst;password=pass:wörd")) {
        assertThat(rows(connection, "SELECT 1")).containsExactly("1");
        assertThat(connection.getMetaData().getURL()).doesNotContain("wörd");
      }
      failure("28P01", () -> Sql.connect(server, ";user=analyst;password=old"));
      String stock =
          "jdbc:avatica:remote:authentication=BASIC;avatica_user=loader;avatica_password=second;url=";
      try (Connection connection = DriverManager.getConnection(stock + server.url())) {
        assertThat(rows(connection, "SELECT 1")).containsExactly("1");
      }
      assertThat(post(server, "loader:second", "openConnection")).doesNotContain("error");
      assertThat(post(server, "analyst:pass:wörd", "commit"))
          .as("another user's connection")
          .contains("08003");
      assertThat(post(server, "nobody:second", "commit")).contains("28P01");
    }
  }

  private static String post(VicinityServer server, String credentials, String kind)
      throws IOException {
    String headers =
        "Host: localhost\r\nAuthorization: Basic "
            + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
    byte[] body = ("{\"request\": \"" + kind + "\", \"connectionId\": \"c\"}").getBytes(UTF_8);
    return new RawClient(server).send("POST", headers, body).body();
  }

  @Test
  void refusesAUsersFileWithAPlainPasswordAndLeavesItAlone() throws IOException {
    Path plain = Files.writeString(folder.resolve("plain"), "# staff\nanalyst:secret\n");
    assertThatThrownBy(() -> Sql.server().users(plain).start())
        .hasMessageStartingWith("Line 2 of")
        .hasMessageNotContaining("secret");
    assertThatThrownBy(() -> Users.add(plain, "loader", "x")).hasMessageStartingWith("Line 2 of");
    assertThatThrownBy(() -> Users.add(users, "a:b", "x")).hasMessageContaining("colon");
    assertThat(plain).hasContent("# staff\nanalyst:secret\n");
  }

  @Test
  void servesHttpsToClientsThatTrustIt() throws Exception {
    String keys = folder.resolve("keys.p12").toString();
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "SAN=ip:127.0.0.1",
                "-keystore",
                keys,
                "-storepass",
                "changeit")
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(keytool.waitFor()).isZero();
    Path password = Files.writeString(folder.resolve("password"), "wrong\n");
    ServerBuilder secure = Sql.server().keystore(Path.of(keys), password);
    assertThatThrownBy(secure::start).hasMessageStartingWith("The key store");
    Files.writeString(password, "changeit\n");
    try (VicinityServer server = secure.start();
        Connection connection =
            Sql.connect(server, ";truststore=" + keys + ";truststore_password=changeit")) {
      assertThat(server.url()).startsWith("https:");
      assertThat(rows(connection, "SELECT 1")).containsExactly("1");
      assertThat(message("08001", () -> Sql.connect(server))).contains("truststore");
    }
  }

  @Test
  void letsNoClientUndoReadOnly() throws SQLException {
    try (VicinityServer server = Sql.server().readOnly(true).start();
        Connection connection = Sql.connect(server)) {
      connection.setReadOnly(false);
      assertThat(connection.isReadOnly()).isTrue();
      failure("25006", () -> run(connection, "CREATE TABLE t (a INT)"));
    }
  }

  @Test
  void ignoresAClientsProperties() throws SQLException {
    Properties properties = new Properties();
    properties.putAll(Map.of("attach.other", "jdbc:h2:mem:other", "read_only", "true"));
    try (VicinityServer server = serve();
        Connection connection =
            DriverManager.getConnection(
                "jdbc:avatica:remote:serialization=protobuf;url=" + server.url(), properties)) {
      assertThat(rows(connection.getMetaData().getSchemas(), "TABLE_SCHEM"))
          .containsExactly("PUBLIC", "SYS");
      assertThat(connection.isReadOnly()).isFalse();
      failure("08001", () -> Sql.connect(server, ";attach.other=jdbc:h2:mem:other"));
      failure("08001", () -> Sql.connect(server, ";rewrites=false"));
    }
  }

  @Test
  void readsOnlyTheSharedFolder() throws Exception {
    Path files = Files.createDirectory(folder.resolve("files"));
    Files.writeString(files.resolve("in.csv"), "a,b\n1,2\n");
    Path outside = Files.writeString(folder.resolve("out.csv"), "a,b\n3,4\n");
    Files.createSymbolicLink(files.resolve("link.csv"), outside);
    try (VicinityServer server = Sql.server().files(files).start();
        Connection connection = Sql.connect(server);
        PreparedStatement read = connection.prepareStatement("SELECT * FROM READ_FILE(?)")) {
      assertThat(read.getMetaData()).as("columns that only a run can tell").isNull();
      read.setString(1, "in.csv");
      assertThat(rows(read.executeQuery(), "b")).containsExactly("2");
      for (String path : List.of("../out.csv", outside.toString(), "link.csv")) {
        read.setString(1, path);
        failure("42501", read::execute);
      }
    }
  }

  @Test
  void readsNoFileByDefaultEvenThroughAViewOrAKnownPlan() throws Exception {
    String query =
        "SELECT * FROM READ_FILE('"
            + Files.writeString(folder.resolve("a.csv"), "a,b\n1,2\n")
            + "')";
    String database = "mem:" + UUID.randomUUID();
    try (Connection owner = DriverManager.getConnection("jdbc:vicinity:" + database);
        VicinityServer server = Sql.server(database).start();
        Connection connection = Sql.connect(server)) {
      run(owner, "CREATE VIEW v AS " + query, query, "SELECT * FROM v");
      failure("42501", () -> rows(connection, query));
      failure("42501", () -> rows(connection, "SELECT * FROM v"));
      assertThat(rows(connection.getMetaData().getColumns(null, "PUBLIC", null, null))).isEmpty();
    }
  }
}
