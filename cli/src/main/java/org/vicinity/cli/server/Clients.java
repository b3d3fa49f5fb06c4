package org.vicinity.cli.server;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.engine.Session;
import org.vicinity.adapter.engine.SessionOptions;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The open connections. HTTP does not tell when a client has gone, so idleness must. A connection
 * that holds nothing may stay idle, as tools' do overnight, until its place is needed.
 */
final class Clients implements AutoCloseable {
  private static final int MAX_ID_LENGTH = 200;

  /** Clients choose their ids, so one user's must not reach another's connection. */
  private record Key(String user, @Nullable String id) {}

  private final ServerOptions options;
  private final String location;
  private final SessionOptions sessionOptions;
  private final Map<Key, Client> open = new ConcurrentHashMap<>();

  /** Keeps the database open, and its indexes built, while no client is connected. */
  private final Session keeper;

  private boolean closed;

  Clients(ServerOptions options) {
    this.options = options;
    // Without a name, each client would get a database of its own.
    location = options.database.equals("mem:") ? "mem:" + UUID.randomUUID() : options.database;
    sessionOptions = options.sessionOptions();
    keeper = Session.open(location, sessionOptions);
  }

  synchronized void open(@Nullable String id, Caller caller) {
    Key key = new Key(caller.user, id);
    if (closed) {
      throw new VicinityException(SqlState.CANNOT_CONNECT, "The server is stopping");
    } else if (id == null || id.length() > MAX_ID_LENGTH || open.containsKey(key)) {
      throw new VicinityException(
          SqlState.PROTOCOL_VIOLATION,
          "A connection needs an unused id of at most %d characters".formatted(MAX_ID_LENGTH));
    }
    if (open.size() >= options.maxConnections && !evictIdle()) {
      throw new VicinityException(
          SqlState.TOO_MANY_CONNECTIONS,
          "The server already has %d connections. Close one, or raise its --max-connections"
              .formatted(options.maxConnections));
    }
    open.put(key, new Client(id, Session.open(location, sessionOptions), options));
  }

  private boolean evictIdle() {
    for (Client client : open.values()) {
      if (client.closeIfIdle()) {
        open.values().remove(client);
        return true;
      }
    }
    return false;
  }

  <T> T serve(@Nullable String id, Caller caller, Function<Client, T> work) {
    return find(id, caller).orElseThrow(Client::gone).serve(work);
  }

  /** As in JDBC, closing what is closed is no error. */
  void closeStatement(@Nullable String id, int statementId, Caller caller) {
    find(id, caller).ifPresent(client -> client.closeStatement(statementId));
  }

  void close(@Nullable String id, Caller caller) {
    Client client = open.remove(new Key(caller.user, id));
    if (client != null) {
      client.close();
    }
  }

  private Optional<Client> find(@Nullable String id, Caller caller) {
    return Optional.ofNullable(open.get(new Key(caller.user, id)));
  }

  /** Drops the results and transactions that have been idle for too long. */
  void freeAbandoned() {
    try {
      open.values().removeIf(Client::freeAbandoned);
    } catch (VicinityException e) {
      // The database has failed, as each client's next request will hear. Tidying must go on.
    }
  }

  int connectionCount() {
    return open.size();
  }

  int statementCount() {
    return open.values().stream().mapToInt(Client::statementCount).sum();
  }

  @Override
  public synchronized void close() {
    closed = true;
    // All are cancelled first, since one may be waiting for another's lock.
    open.values().forEach(Client::cancel);
    open.values().forEach(Client::close);
    open.clear();
    keeper.close();
  }
}
