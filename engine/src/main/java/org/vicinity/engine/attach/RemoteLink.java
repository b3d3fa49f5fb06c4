package org.vicinity.engine.attach;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;

/**
 * One connection to an attached database. Any call to a driver may block for ever, so each is made
 * on another thread, while the statement's own thread waits and polls.
 */
final class RemoteLink {
  private static final int VALIDATION_SECONDS = 5;
  private static final long POLL_MILLIS = 50;

  /** How long a statement waits for the tidying up, which then goes on without it. */
  private static final long GRACE_MILLIS = 1000;

  /** How long the other database has to obey a cancellation, before we hang up. */
  private static final long CANCEL_MILLIS = 5000;

  private static final Executor WORKERS =
      Executors.newCachedThreadPool(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("vicinity-attach-%d").build());

  private final Attachment attachment;
  private volatile @Nullable Connection connection;
  private volatile RemoteDialect dialect = new RemoteDialect();
  private volatile @Nullable Statement statement;
  private boolean abandoned;

  /** Runs on another thread, where it may use the link's connection. */
  interface Work<T> {
    T on(RemoteLink link) throws SQLException;
  }

  private interface Step {
    void take() throws SQLException;
  }

  RemoteLink(Attachment attachment) {
    this.attachment = attachment;
  }

  /** Connects, unless it still is connected. */
  void open(Control control) {
    call(control, RemoteLink::connect);
  }

  private Connection connect() throws SQLException {
    Connection old = connection;
    if (old != null && old.isValid(VALIDATION_SECONDS)) {
      return old;
    }
    disconnect();
    Connection fresh = attachment.connect();
    connection = fresh;
    fresh.setReadOnly(true);
    // PostgreSQL streams rows only inside a transaction.
    fresh.setAutoCommit(false);
    dialect = RemoteDialect.of(fresh.getMetaData());
    return fresh;
  }

  Connection connection() {
    return requireNonNull(connection);
  }

  RemoteDialect dialect() {
    return dialect;
  }

  /** The one statement of this use of the link, which cancels and closes it. */
  PreparedStatement prepare(String sql) throws SQLException {
    PreparedStatement prepared = connection().prepareStatement(sql);
    statement = prepared;
    return prepared;
  }

  /** Gives up the link if the statement must stop while the work goes on. */
  <T> T call(Control control, Work<T> work) {
    control.poll();
    CompletableFuture<T> call = start(work);
    try {
      while (!endsWithin(call, POLL_MILLIS)) {
        control.poll();
      }
      return call.join();
    } catch (CompletionException e) {
      Throwable cause = requireNonNull(e.getCause());
      Throwables.throwIfUnchecked(cause);
      throw attachment.failure((SQLException) cause);
    } finally {
      if (!call.isDone()) {
        abandon(call);
      }
    }
  }

  /** Ends the query and its transaction, and tells whether the link can be used again. */
  boolean reset() {
    if (!abandoned) {
      CompletableFuture<?> call = start(RemoteLink::endTransaction);
      if (!endsWithin(call, GRACE_MILLIS) || call.isCompletedExceptionally()) {
        abandon(call);
      }
    }
    return !abandoned;
  }

  private Connection endTransaction() throws SQLException {
    Statement last = statement;
    if (last != null) {
      last.close();
      statement = null;
    }
    connection().rollback();
    return connection();
  }

  void close() {
    if (!abandoned) {
      abandon(CompletableFuture.completedFuture(true));
    }
  }

  /** Hanging up is not enough: a server notices that only when it next has a row to send. */
  private void abandon(CompletableFuture<?> call) {
    abandoned = true;
    if (!call.isDone()) {
      WORKERS.execute(() -> cancel(call));
      CompletableFuture.delayedExecutor(CANCEL_MILLIS, MILLISECONDS, WORKERS).execute(this::hangUp);
    }
    endsWithin(call.whenCompleteAsync((result, failure) -> disconnect(), WORKERS), GRACE_MILLIS);
  }

  /** Tries again and again, since a cancellation that comes before its query is lost. */
  private void cancel(Future<?> call) {
    long deadline = System.nanoTime() + MILLISECONDS.toNanos(CANCEL_MILLIS);
    do {
      Connection open = connection;
      if (open != null) {
        attempt(() -> dialect.cancel(open, statement));
      }
    } while (!endsWithin(call, 4 * POLL_MILLIS) && System.nanoTime() - deadline < 0);
  }

  private void hangUp() {
    Connection open = connection;
    if (open != null) {
      attempt(() -> open.abort(Runnable::run));
    }
  }

  private void disconnect() {
    Connection open = connection;
    if (open != null) {
      // Some drivers refuse to close in a transaction.
      attempt(open::rollback);
      attempt(open::close);
      connection = null;
    }
  }

  private static void attempt(Step step) {
    try {
      step.take();
    } catch (SQLException ignored) {
      // The connection only read, so nothing is lost with it.
    }
  }

  private <T> CompletableFuture<T> start(Work<T> work) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return work.on(this);
          } catch (SQLException e) {
            throw new CompletionException(e);
          }
        },
        WORKERS);
  }

  private static boolean endsWithin(Future<?> call, long millis) {
    try {
      Uninterruptibles.getUninterruptibly(call, millis, MILLISECONDS);
      return true;
    } catch (ExecutionException e) {
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }
}
