package org.vicinity.server;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.UUID;

/** The ways in which a Java program can reach a database. */
enum Route {
  EMBEDDED,
  OURS_PROTOBUF,
  OURS_JSON,
  STOCK_PROTOBUF,
  STOCK_JSON;

  /** A new, empty database at the end of this route. */
  Database open() {
    if (this == EMBEDDED) {
      return new Database("jdbc:vicinity:mem:" + UUID.randomUUID(), null);
    }
    String serialization = name().endsWith("JSON") ? "json" : "protobuf";
    VicinityServer server = Sql.server().json(name().endsWith("JSON")).start();
    return new Database(
        name().startsWith("OURS")
            ? "jdbc:vicinity:" + server.url()
            : "jdbc:avatica:remote:url=" + server.url() + ";serialization=" + serialization,
        server);
  }

  record Database(String url, VicinityServer server) implements AutoCloseable {
    Connection connect() throws SQLException {
      return DriverManager.getConnection(url);
    }

    @Override
    public void close() {
      if (server != null) {
        server.close();
      }
    }
  }
}
