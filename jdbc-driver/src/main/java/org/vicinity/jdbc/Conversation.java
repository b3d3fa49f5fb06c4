package org.vicinity.jdbc;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.calcite.avatica.remote.Service.CloseConnectionRequest;
import org.apache.calcite.avatica.remote.Service.Request;
import org.apache.calcite.avatica.remote.Service.Response;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * One connection's requests to a server. Each reports what the server says came of it, even to a
 * thread that was interrupted meanwhile. If no answer comes, the outcome is reported as unknown and
 * the connection is abandoned, so that nothing is committed on top of a guess.
 */
final class Conversation {
  /** For requests that run no statement, and so should be quick. */
  static final Duration PATIENCE = Duration.ofSeconds(60);

  /** How much longer an interrupted thread waits to hear what came of its request. */
  private static final Duration GRACE = Duration.ofSeconds(5);

  /** These wait for the answers, since an interrupt makes Java's HTTP client drop its socket. */
  private static final ExecutorService COURIERS =
      Executors.newCachedThreadPool(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("vicinity-request-%d").build());

  final String id = UUID.randomUUID().toString();
  private final ServerLink link;
  private volatile Duration networkTimeout = Duration.ZERO;
  private volatile boolean abandoned;

  Conversation(ServerLink link) {
    this.link = link;
  }

  void setNetworkTimeout(Duration limit) {
    networkTimeout = limit;
  }

  boolean isAbandoned() {
    return abandoned;
  }

  <R extends Response> R call(Request request, Class<R> expected) {
    return run(request, expected, Duration.ZERO, warnings -> {}, () -> {});
  }

  /**
   * For a request that runs a statement, which the server stops at the time limit.
   *
   * @param stop cancels the statement without waiting, if this thread is interrupted
   */
  <R extends Response> R run(
      Request request,
      Class<R> expected,
      Duration timeLimit,
      Consumer<List<String>> warnings,
      Runnable stop) {
    Future<Response> answer = send(request, timeLimit, warnings);
    try {
      return expected.cast(await(answer, networkTimeout, stop));
    } catch (TimeoutException e) {
      abandon();
      throw ServerLink.unanswered(request, silence() + ", so the connection was closed", e);
    } catch (VicinityException e) {
      if (e.state() == SqlState.OUTCOME_UNKNOWN) {
        abandon();
      }
      throw e;
    }
  }

  /** If the server can still be reached, this cancels what is running there and rolls back. */
  private void abandon() {
    abandoned = true;
    tell(new CloseConnectionRequest(id));
  }

  /** For a request that may safely go unanswered. With zero patience, the network's applies. */
  <R extends Response> R callWithin(Duration patience, Request request, Class<R> expected) {
    Duration network = networkTimeout;
    Duration limit =
        patience.isZero() || (!network.isZero() && network.compareTo(patience) < 0)
            ? network
            : patience;
    try {
      return expected.cast(await(send(request, Duration.ZERO, warnings -> {}), limit, () -> {}));
    } catch (TimeoutException e) {
      throw ServerLink.unanswered(request, silence(), e);
    }
  }

  /** Sends a request whose answer nobody needs. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void tell(Request request) {
    Future<Response> answer =
        COURIERS.submit(() -> link.exchange(request, Duration.ZERO, warnings -> {}));
    COURIERS.submit(() -> await(answer, PATIENCE, () -> {}));
  }

  private Future<Response> send(
      Request request, Duration timeLimit, Consumer<List<String>> warnings) {
    if (abandoned) {
      throw new VicinityException(SqlState.CONNECTION_CLOSED, "The connection is closed");
    }
    return COURIERS.submit(() -> link.exchange(request, timeLimit, warnings));
  }

  private static Response await(Future<Response> answer, Duration limit, Runnable onInterrupt)
      throws TimeoutException {
    try {
      try {
        return limit.isZero() ? answer.get() : answer.get(limit.toNanos(), TimeUnit.NANOSECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        onInterrupt.run();
        return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(answer, GRACE));
      }
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNull(e.getCause());
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    } finally {
      answer.cancel(true);
    }
  }

  private static String silence() {
    return Thread.currentThread().isInterrupted()
        ? "The thread was interrupted and the server did not answer"
        : "The server did not answer in time";
  }
}
