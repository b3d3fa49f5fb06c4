package org.vicinity.cli.server;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.Meta.ConnectionProperties;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.engine.Session;
import org.vicinity.adapter.plan.Namespace;
import org.vicinity.jdbc.wire.Product;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** One client's connection: a session and its statements. */
final class Client {
  private final String id;
  private final Session session;
  private final ServerOptions options;
  private final Map<Integer, ClientStatement> statements = new ConcurrentHashMap<>();

  /** Requests share it, and tidying takes it whole, so tidying never meets work in progress. */
  private final ReadWriteLock inUse = new ReentrantReadWriteLock();

  private int lastStatementId;
  private volatile long lastUsed = System.nanoTime();
  private volatile boolean closed;

  Client(String id, Session session, ServerOptions options) {
    this.id = id;
    this.session = session;
    this.options = options;
  }

  static VicinityException gone() {
    return new VicinityException(
        SqlState.CONNECTION_CLOSED,
        "The connection is closed, and what it had not committed is rolled back. The server was"
            + " restarted, or the connection was idle for longer than its --max-idle-seconds");
  }

  <T> T serve(Function<Client, T> work) {
    inUse.readLock().lock();
    try {
      if (closed) {
        throw gone();
      }
      return work.apply(this);
    } finally {
      lastUsed = System.nanoTime();
      inUse.readLock().unlock();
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
    if (statements.size() >= options.maxStatements) {
      throw new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          "The connection already has %d open statements. Close one, or raise the server's --max-statements"
              .formatted(options.maxStatements));
    }
    ClientStatement statement = new ClientStatement(id, ++lastStatementId, session);
    statements.put(statement.id(), statement);
    return statement;
  }

  void closeStatement(int statementId) {
    ClientStatement statement = statements.remove(statementId);
    if (statement != null) {
      statement.close();
    }
  }

  int statementCount() {
    return statements.size();
  }

  /** Applies the changes that mean something here, and returns how things then stand. */
  ConnectionProperties sync(@Nullable ConnectionProperties changes) {
    if (changes != null) {
      if (changes.getTransactionIsolation() != null) {
        Product.requireIsolation(changes.getTransactionIsolation());
      }
      if (changes.isAutoCommit() != null) {
        session.setAutoCommit(changes.isAutoCommit());
      }
      if (changes.isReadOnly() != null) {
        session.setReadOnly(changes.isReadOnly());
      }
    }
    return new ConnectionPropertiesImpl(
        session.isAutoCommit(),
        session.isReadOnly(),
        Product.ISOLATION,
        null,
        Namespace.DEFAULT_SCHEMA);
  }

  /**
   * Drops idle results. An idle transaction takes the connection with it, so that the client cannot
   * go on and commit half of its work. Returns whether the connection was closed.
   */
  boolean freeAbandoned() {
    return closeIf(
        () -> {
          statements.values().forEach(statement -> statement.dropResultIfIdle(options.maxIdle()));
          return isIdle() && session.hasUncommittedWrites();
        });
  }

  boolean closeIfIdle() {
    return closeIf(this::isIdle);
  }

  private boolean isIdle() {
    return System.nanoTime() - lastUsed > options.maxIdle().toNanos();
  }

  private boolean closeIf(BooleanSupplier condition) {
    if (!inUse.writeLock().tryLock()) {
      return false;
    }
    try {
      if (!closed && condition.getAsBoolean()) {
        close();
      }
      return closed;
    } finally {
      inUse.writeLock().unlock();
    }
  }

  void cancel() {
    closed = true;
    statements.values().forEach(ClientStatement::cancel);
  }

  void close() {
    cancel();
    statements.clear();
    session.close();
  }
}
