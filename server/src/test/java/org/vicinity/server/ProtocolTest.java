package org.vicinity.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.server.Sql.rows;
import static org.vicinity.server.Sql.run;
import static org.vicinity.server.Sql.serve;

import java.io.IOException;
import java.sql.Connection;
import java.sql.Types;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.avatica.proto.Common;
import org.apache.calcite.avatica.proto.Requests;
import org.apache.calcite.avatica.proto.Responses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The protocol as clients in other languages use it, and as broken ones do. */
@Timeout(120)
class ProtocolTest {
  private static final String OPEN = "{\"request\": \"openConnection\", \"connectionId\": \"c\"}";
  private static final AtomicBoolean TRIPPED = new AtomicBoolean();

  /** Nothing but a request names it, so it is loaded only if the server does as a request says. */
  static final class Tripwire {
    static {
      TRIPPED.set(true);
    }

    private Tripwire() {}
  }

  private static Common.StatementHandle prepare(RawClient client, String sql) throws IOException {
    var request = Requests.PrepareRequest.newBuilder().setConnectionId("c").setSql(sql).build();
    return Responses.PrepareResponse.parseFrom(client.post(request).message()).getStatement();
  }

  private static RawClient open(VicinityServer server) throws IOException {
    RawClient client = new RawClient(server);
    client.post(Requests.OpenConnectionRequest.newBuilder().setConnectionId("c").build());
    return client;
  }

  /** It turns auto-commit off, encodes by parameter type, and leaves every limit at zero. */
  @Test
  void servesTheRequestsThatPhoenixdbMakes() throws Exception {
    try (VicinityServer server = serve();
        Connection observer = Sql.connect(server)) {
      run(observer, "CREATE TABLE t (id BIGINT PRIMARY KEY, r REAL)");
      RawClient client = open(server);
      var properties =
          Common.ConnectionProperties.newBuilder().setHasAutoCommit(true).setHasReadOnly(true);
      client.post(
          Requests.ConnectionSyncRequest.newBuilder()
              .setConnectionId("c")
              .setConnProps(properties)
              .build());

      Common.StatementHandle insert = prepare(client, "INSERT INTO t VALUES (?, ?)");
      assertThat(insert.getSignature().getParametersList())
          .extracting(Common.AvaticaParameter::getParameterType)
          .containsExactly(Types.BIGINT, Types.REAL);
      var batch =
          Requests.ExecuteBatchRequest.newBuilder()
              .setConnectionId("c")
              .setStatementId(insert.getId());
      for (int id = 1; id <= 2; id++) {
        batch
            .addUpdatesBuilder()
            .addParameterValues(
                Common.TypedValue.newBuilder().setType(Common.Rep.LONG).setNumberValue(id))
            .addParameterValues(
                Common.TypedValue.newBuilder().setType(Common.Rep.DOUBLE).setDoubleValue(0.1));
      }
      client.post(batch.build());
      assertThat(rows(observer, "SELECT * FROM t")).isEmpty();
      client.post(Requests.CommitRequest.newBuilder().setConnectionId("c").build());
      assertThat(rows(observer, "SELECT * FROM t")).hasSize(2);

      var query =
          Requests.ExecuteRequest.newBuilder()
              .setStatementHandle(prepare(client, "SELECT r FROM t"))
              .setFirstFrameMaxSize(2);
      Common.Frame frame =
          Responses.ExecuteResponse.parseFrom(client.post(query.build()).message())
              .getResults(0)
              .getFirstFrame();
      assertThat(frame.getDone()).as("a full frame that is also the last says so").isTrue();
      assertThat(frame.getRows(1).getValue(0).getScalarValue().getDoubleValue()).isEqualTo(0.1);
    }
  }

  @Test
  void boundsAFrameAndNeverSkipsOrRepeatsRows() throws Exception {
    try (VicinityServer server = serve();
        Connection setup = Sql.connect(server)) {
      run(setup, Sql.THOUSAND);
      RawClient client = open(server);
      var handle = prepare(client, "SELECT a.n FROM thousand a, thousand b, thousand c");
      var query =
          Requests.ExecuteRequest.newBuilder()
              .setStatementHandle(handle)
              .setFirstFrameMaxSize(Integer.MAX_VALUE);
      var response = Responses.ExecuteResponse.parseFrom(client.post(query.build()).message());
      assertThat(response.getResults(0).getFirstFrame().getRowsCount()).isEqualTo(20_000);
      var fetch =
          Requests.FetchRequest.newBuilder()
              .setConnectionId("c")
              .setStatementId(handle.getId())
              .setOffset(5);
      assertThat(client.post(fetch.build()).body()).contains("the next offset is 20000, not 5");
    }
  }

  @Test
  void loadsNoClassThatARequestNames() throws Exception {
    String name = ProtocolTest.class.getName() + "$Tripwire";
    try (VicinityServer server = serve()) {
      RawClient client = open(server);
      var handle = prepare(client, "SELECT 1").toBuilder();
      handle.getSignatureBuilder().getCursorFactoryBuilder().setClassName(name);
      assertThat(
              client
                  .post(Requests.ExecuteRequest.newBuilder().setStatementHandle(handle).build())
                  .status())
          .isEqualTo(200);
    }
    try (VicinityServer server = Sql.server().json(true).start()) {
      RawClient client = new RawClient(server);
      client.post(
          """
          {"request": "openConnection", "connectionId": "c",
           "info": {"schemaFactory": "%s", "parserFactory": "%s", "typeSystem": "%s"}}"""
              .formatted(name, name, name));
      client.post("{\"request\": \"prepare\", \"connectionId\": \"c\", \"sql\": \"SELECT 1\"}");
      var reply =
          client.post(
              """
          {"request": "execute", "statementHandle": {"connectionId": "c", "id": 1,
           "signature": {"cursorFactory": {"style": "LIST", "clazz": "%s"}}}}"""
                  .formatted(name));
      assertThat(reply.body()).contains("\"rows\":[[1]]");
    }
    assertThat(TRIPPED).isFalse();
  }

  @Test
  void answersMalformedRequestsWithoutAStackTrace() throws Exception {
    try (VicinityServer server = Sql.server().json(true).start()) {
      RawClient client = new RawClient(server);
      client.post(OPEN);
      for (String request :
          List.of(
              "",
              "null",
              "[]",
              "{",
              "[".repeat(5000),
              "{\"request\": \"unknown\"}",
              "{\"request\": \"execute\"}",
              "{\"request\": \"openConnection\"}",
              OPEN)) {
        RawClient.Reply reply = client.post(request);
        assertThat(reply.status()).as(request).isEqualTo(500);
        assertThat(reply.body()).as(request).contains("08P01").doesNotContain("Exception", "org.");
      }
      assertThat(client.post("{\"request\": \"prepare\", \"connectionId\": \"c\"}").body())
          .contains("The statement has no SQL");
      assertThat(client.post("{\"request\": \"commit\", \"connectionId\": \"other\"}").body())
          .contains("08003");
      assertThat(server.clients().statementCount()).isZero();
    }
  }

  @Test
  void tellsAClientOfTheOtherSerializationWhichToUse() throws Exception {
    try (VicinityServer server = serve()) {
      assertThat(new RawClient(server).post(OPEN).body()).contains("The server speaks protobuf");
    }
  }

  @Test
  void refusesWebPages() throws Exception {
    try (VicinityServer server = Sql.server().json(true).allowHost("db.test").start()) {
      RawClient client = new RawClient(server);
      byte[] open = OPEN.getBytes(UTF_8);
      for (String headers :
          List.of(
              "Host: localhost\r\nOrigin: http://page.test",
              "Host: localhost\r\nOrigin: null",
              "Host: page.test",
              "Host: localhost.page.test",
              "Host: 127.0.0.1.page.test")) {
        assertThat(client.send("POST", headers, open).status()).as(headers).isEqualTo(403);
      }
      assertThat(client.send("GET", "Host: localhost", open).status()).isEqualTo(405);
      assertThat(server.clients().connectionCount()).isZero();
      assertThat(client.send("POST", "Host: DB.test:80", open).status()).isEqualTo(200);
    }
  }
}
