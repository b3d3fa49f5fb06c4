package org.vicinity.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.server.Sql.failure;
import static org.vicinity.server.Sql.rows;
import static org.vicinity.server.Sql.run;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sixteen clients, half with our driver and half with Avatica's, on one table and one index. */
@Timeout(240)
class ManyClientsTest {
  private static final int CLIENTS = 16;
  private static final int ROUNDS = 12;

  /** Each client owns a path through the nodes from its number times this. */
  private static final int SPACING = 1000;

  @ParameterizedTest
  @EnumSource(names = {"STOCK_PROTOBUF", "STOCK_JSON"})
  void getRightAnswersAndLeakNothing(Route route) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    try (Route.Database database = route.open()) {
      try (Connection setup = database.connect()) {
        run(setup, "CREATE TABLE roads (src INT PRIMARY KEY, dst INT, weight DOUBLE)");
      }
      List<Future<Connection>> clients = new ArrayList<>();
      for (int i = 0; i < CLIENTS; i++) {
        int number = i;
        clients.add(
            threads.submit(
                () ->
                    work(
                        number % 2 == 0 ? database.connect() : Sql.connect(database.server()),
                        number)));
      }
      List<Connection> connections = new ArrayList<>();
      for (Future<Connection> client : clients) {
        connections.add(client.get());
      }
      assertThat(database.server().clients().statementCount()).isZero();
      for (Connection connection : connections) {
        connection.close();
      }
      assertThat(database.server().clients().connectionCount()).isZero();
    } finally {
      threads.shutdownNow();
    }
  }

  /** Paths grow by two edges in each transaction, so nobody may ever see an odd number of them. */
  private static Connection work(Connection connection, int number) throws SQLException {
    Random random = new Random(number);
    int start = number * SPACING;
    int length = 0;
    connection.setAutoCommit(false);
    try (PreparedStatement insert =
            connection.prepareStatement("INSERT INTO roads VALUES (?, ?, 1)");
        PreparedStatement near =
            connection.prepareStatement(
                "SELECT node FROM KNN_CT(TABLE roads, ?, 999, if_missing => 'empty')")) {
      for (int round = 0; round < ROUNDS; round++) {
        for (int node = start + length; node < start + length + 2; node++) {
          insert.setInt(1, node);
          insert.setInt(2, node + 1);
          assertThat(insert.executeUpdate()).isOne();
        }
        assertThat(edgesFrom(near, start)).isEqualTo(length + 2);
        if (random.nextInt(4) == 0) {
          failure("23505", insert::executeUpdate);
          connection.rollback();
        } else {
          connection.commit();
          length += 2;
        }
        assertThat(edgesFrom(near, start)).isEqualTo(length);
        assertThat(edgesFrom(near, random.nextInt(CLIENTS) * SPACING)).isEven();
        assertThat(rows(connection.getMetaData().getTables(null, "PUBLIC", null, null))).hasSize(1);
      }
    }
    return connection;
  }

  private static int edgesFrom(PreparedStatement near, int start) throws SQLException {
    near.setInt(1, start);
    List<String> nodes = rows(near.executeQuery());
    assertThat(nodes)
        .isEqualTo(IntStream.range(start, start + nodes.size()).mapToObj(String::valueOf).toList());
    return Math.max(nodes.size() - 1, 0);
  }
}
