package org.vicinity.server;

import com.google.common.util.concurrent.MoreExecutors;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.Meta.ConnectionProperties;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.Session;
import org.vicinity.engine.plan.Namespace;
import org.vicinity.jdbc.wire.Product;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * One client's connection: a session and its statements. Whatever touches the session waits its
 * turn in a queue, so a statement that is stuck holds up one thread and this connection alone. No
 * method here waits for the session.
 */
final class Client {
  private static final int MAX_WAITING_REQUESTS = 256;

  private final String id;
  private final Session session;
  private final ServerOptions options;
  private final Executor turns;

  /** A queue of their own, since a ping may have to wait while a failed file is reopened. */
  private final Executor pings;

  private final Map<Integer, ClientStatement> statements = new ConcurrentHashMap<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  /** A copy of the session's, which can be read while a statement runs. */
  private volatile ConnectionProperties properties;

  private int lastStatementId;
  private int queued;
  private volatile long lastUsed = System.nanoTime();

  /** Whether a request has come since tidying last found no uncommitted writes. */
  private volatile boolean mayHoldWrites;

  private volatile boolean closed;

  Client(String id, Session session, ServerOptions options, Executor workers) {
    this.id = id;
    this.session = session;
    this.options = options;
    this.turns = MoreExecutors.newSequentialExecutor(workers);
    this.pings = MoreExecutors.newSequentialExecutor(workers);
    this.properties = readProperties();
  }

  static VicinityException gone() {
    return new VicinityException(
        SqlState.CONNECTION_CLOSED,
        "The connection is closed, and what it had not committed is rolled back. The server was"
            + " restarted, or the connection was idle for longer than its --max-idle-seconds");
  }

  /** Does a request's work when the earlier ones are done. */
  synchronized <T> CompletableFuture<T> serve(Function<Client, T> work) {
    requireOpen();
    if (queued > MAX_WAITING_REQUESTS) {
      throw new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          "%d requests already wait for this connection. Open one for each thread"
              .formatted(MAX_WAITING_REQUESTS));
    }
    return inTurn(
        () -> {
          try {
            requireOpen();
            mayHoldWrites = true;
            return work.apply(this);
          } finally {
            lastUsed = System.nanoTime();
          }
        });
  }

  private synchronized <T> CompletableFuture<T> inTurn(Supplier<T> task) {
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(
            () -> {
              try {
                return task.get();
              } finally {
                leaveQueue();
              }
            },
            turns);
    queued++;
    return result;
  }

  private synchronized void leaveQueue() {
    queued--;
  }

  /** For cleaning up, which nobody waits for. The client's next request meets any lasting fault. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void later(Runnable task) {
    inTurn(
        () -> {
          task.run();
          return true;
        });
  }

  private void requireOpen() {
    if (closed) {
      throw gone();
    }
  }

  Session session() {
    return session;
  }

  ClientStatement statement(int statementId) {
    ClientStatement statement = statements.get(statementId);
    if (statement == null) {
      throw ClientStatement.gone();
    }
    return statement;
  }

  /** If the work fails, the client never learns of the statement, so it is closed here. */
  <T> T inNewStatement(Function<ClientStatement, T> work) {
    ClientStatement statement = newStatement();
    try {
      return work.apply(statement);
    } catch (RuntimeException | Error e) {
      closeStatement(statement.id());
      throw e;
    }
  }

  private synchronized ClientStatement newStatement() {
    requireOpen();
    if (statements.size() >= options.maxStatements()) {
      throw new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          "The connection already has %d open statements. Close one, or raise the server's --max-statements"
              .formatted(options.maxStatements()));
    }
    ClientStatement statement = new ClientStatement(id, ++lastStatementId, session);
    statements.put(statement.id(), statement);
    return statement;
  }

  /** Cancels it at once, and frees its result in turn. */
  synchronized void closeStatement(int statementId) {
    ClientStatement statement = statements.remove(statementId);
    if (statement != null && !closed) {
      statement.cancel();
      later(statement::dropResult);
    }
  }

  int statementCount() {
    return statements.size();
  }

  /**
   * Applies the changes that mean something here, and tells how things then stand. With no change
   * it asks whether the connection works, and that does not wait for a running statement.
   */
  CompletableFuture<ConnectionProperties> sync(@Nullable ConnectionProperties changes) {
    if (changes != null && changes.getTransactionIsolation() != null) {
      Product.requireIsolation(changes.getTransactionIsolation());
    }
    if (changes == null || (changes.isAutoCommit() == null && changes.isReadOnly() == null)) {
      return ping();
    }
    return serve(client -> change(changes));
  }

  private synchronized CompletableFuture<ConnectionProperties> ping() {
    requireOpen();
    lastUsed = System.nanoTime();
    return CompletableFuture.runAsync(session::requireUsable, pings)
        .thenApply(usable -> properties);
  }

  private ConnectionProperties change(ConnectionProperties changes) {
    if (changes.isAutoCommit() != null) {
      session.setAutoCommit(changes.isAutoCommit());
    }
    if (changes.isReadOnly() != null) {
      session.setReadOnly(changes.isReadOnly());
    }
    properties = readProperties();
    return properties;
  }

  private ConnectionProperties readProperties() {
    return new ConnectionPropertiesImpl(
        session.isAutoCommit(),
        session.isReadOnly(),
        Product.ISOLATION,
        null,
        Namespace.DEFAULT_SCHEMA);
  }

  /**
   * Drops idle results. An idle transaction takes the connection with it, so that the client cannot
   * go on and commit half of its work.
   */
  synchronized void freeAbandoned() {
    if (closed || queued > 0) {
      return;
    }
    for (ClientStatement statement : statements.values()) {
      if (statement.hasResultIdleFor(options.maxIdle())) {
        later(statement::dropResult);
      }
    }
    if (mayHoldWrites && isIdle()) {
      later(
          () -> {
            if (session.hasUncommittedWrites()) {
              close();
            }
            mayHoldWrites = false;
          });
    }
  }

  synchronized boolean closeIfIdle() {
    if (queued > 0 || !isIdle()) {
      return false;
    }
    close();
    return true;
  }

  private boolean isIdle() {
    return System.nanoTime() - lastUsed > options.maxIdle().toNanos();
  }

  /** Cancels its statements at once, and rolls back when they have stopped. */
  synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    statements.values().forEach(ClientStatement::cancel);
    statements.clear();
    later(
        () -> {
          try {
            session.close();
          } finally {
            ended.complete(true);
          }
        });
  }

  /** Completes when the session has been closed. */
  CompletableFuture<Boolean> ended() {
    return ended.copy();
  }
}
