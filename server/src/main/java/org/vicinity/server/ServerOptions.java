package org.vicinity.server;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.SessionOptions;
import org.vicinity.jdbc.wire.Serialization;

/**
 * What a server was started with.
 *
 * @param sessionOptions what every client's session may do, whatever the client sends
 * @param maxQuery zero for no limit
 */
record ServerOptions(
    String database,
    SessionOptions sessionOptions,
    String host,
    int port,
    List<String> allowedHosts,
    Serialization serialization,
    @Nullable Path users,
    @Nullable Tls tls,
    Duration maxQuery,
    Duration maxIdle,
    int maxRequestBytes,
    long maxInFlightBytes,
    int maxConnections,
    int maxStatements) {

  /** The shorter of the server's limit and a client's. Zero is no limit. */
  Duration timeLimit(Duration asked) {
    return maxQuery.isZero() || (!asked.isZero() && asked.compareTo(maxQuery) < 0)
        ? asked
        : maxQuery;
  }
}
