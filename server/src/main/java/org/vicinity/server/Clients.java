package org.vicinity.server;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.Session;
import org.vicinity.engine.SessionOptions;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The open connections. HTTP does not tell when a client has gone, so idleness must. A connection
 * that holds nothing may stay idle, as tools' do overnight, until its place is needed.
 */
final class Clients implements AutoCloseable {
  private static final int MAX_ID_LENGTH = 200;

  /** How long closing waits for cancelled statements to stop. */
  private static final long CLOSE_SECONDS = 5;

  /** Clients choose their ids, so one user's must not reach another's connection. */
  private record Key(String user, @Nullable String id) {}

  private final ServerOptions options;
  private final String location;
  private final SessionOptions sessionOptions;
  private final Map<Key, Client> open = new ConcurrentHashMap<>();

  /** Keeps the database open, and its indexes built, while no client is connected. */
  private final Session keeper;

  /** At most two for each connection. An idle one ends by itself. */
  private final Executor workers = Executors.newCachedThreadPool(Daemons.named("session"));

  private final Tidier tidier;
  private boolean closed;

  Clients(ServerOptions options) {
    this.options = options;
    // Without a name, each client would get a database of its own.
    location = options.database().equals("mem:") ? "mem:" + UUID.randomUUID() : options.database();
    sessionOptions = options.sessionOptions();
    keeper = Session.open(location, sessionOptions);
    tidier = new Tidier(this::freeAbandoned);
  }

  /** The session is opened outside the lock, so that a slow database cannot hold up stopping. */
  void open(@Nullable String id, Caller caller) {
    Session session = Session.open(location, sessionOptions);
    try {
      admit(id, caller, session);
    } catch (RuntimeException | Error e) {
      session.close();
      throw e;
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Removing cannot fail.
  private synchronized void admit(@Nullable String id, Caller caller, Session session) {
    Key key = new Key(caller.user, id);
    if (closed) {
      throw new VicinityException(SqlState.CANNOT_CONNECT, "The server is stopping");
    } else if (id == null || id.length() > MAX_ID_LENGTH || open.containsKey(key)) {
      throw new VicinityException(
          SqlState.PROTOCOL_VIOLATION,
          "A connection needs an unused id of at most %d characters".formatted(MAX_ID_LENGTH));
    }
    if (open.size() >= options.maxConnections() && !evictIdle()) {
      throw new VicinityException(
          SqlState.TOO_MANY_CONNECTIONS,
          "The server already has %d connections. Close one, or raise its --max-connections"
              .formatted(options.maxConnections()));
    }
    Client client = new Client(id, session, options, workers);
    open.put(key, client);
    // One whose statement will not stop keeps its place, as it keeps its thread.
    client.ended().thenRun(() -> open.remove(key, client));
  }

  private boolean evictIdle() {
    for (Client client : all()) {
      if (client.closeIfIdle()) {
        all().remove(client);
        return true;
      }
    }
    return false;
  }

  Client get(@Nullable String id, Caller caller) {
    return find(id, caller).orElseThrow(Client::gone);
  }

  /** As in JDBC, closing what is closed is no error. */
  void closeStatement(@Nullable String id, int statementId, Caller caller) {
    find(id, caller).ifPresent(client -> client.closeStatement(statementId));
  }

  /** Completes when the connection has rolled back, or its statement has had time to stop. */
  CompletableFuture<Boolean> close(@Nullable String id, Caller caller) {
    Key key = new Key(caller.user, id);
    Client client = open.get(key);
    if (client == null) {
      return CompletableFuture.completedFuture(true);
    }
    client.close();
    // Its place must be free by the time that the client hears.
    return patiently(client.ended().thenApply(ended -> open.remove(key, client)));
  }

  private static CompletableFuture<Boolean> patiently(CompletableFuture<Boolean> closing) {
    return closing.completeOnTimeout(false, CLOSE_SECONDS, TimeUnit.SECONDS);
  }

  private Optional<Client> find(@Nullable String id, Caller caller) {
    return Optional.ofNullable(open.get(new Key(caller.user, id)));
  }

  /** Drops the results and transactions that have been idle for too long. */
  void freeAbandoned() {
    all().forEach(Client::freeAbandoned);
  }

  Collection<Client> all() {
    return open.values();
  }

  int connectionCount() {
    return open.size();
  }

  int statementCount() {
    return all().stream().mapToInt(Client::statementCount).sum();
  }

  /**
   * Waits only so long for statements to stop. One that goes on keeps the database open until it
   * ends, or until the process does, which loses no commit.
   */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    tidier.close();
    all().forEach(Client::close);
    var endings = all().stream().map(Client::ended).toArray(CompletableFuture<?>[]::new);
    patiently(
            CompletableFuture.allOf(endings)
                .thenApplyAsync(
                    all -> {
                      keeper.close();
                      return true;
                    },
                    workers))
        .join();
  }
}
