package org.vicinity.server;

import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;

/** Gives each test of a parameterized class a new database by its route, and a connection. */
@Timeout(120)
abstract class RouteFixture {
  @Parameter Route route;
  Route.Database database;
  Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    database = route.open();
    connection = database.connect();
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
    database.close();
  }
}
