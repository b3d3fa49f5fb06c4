package org.vicinity.engine.scalar;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.CurrentControl;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Runs library code on a thread with a deep stack, while the statement's own thread watches the
 * clock. If the statement stops, work that cannot poll runs on to its end, so callers must have
 * capped its size.
 */
final class SideThread {
  /** Address space only, until it is used. */
  private static final long STACK_BYTES = 256L << 20;

  private static final long MILLIS_BETWEEN_POLLS = 10;
  private static final Semaphore PLACES =
      new Semaphore(Math.max(4, Runtime.getRuntime().availableProcessors()), true);

  private SideThread() {}

  static <T> T run(Supplier<T> work) {
    Control control = CurrentControl.get();
    FutureTask<T> task = new FutureTask<>(() -> CurrentControl.during(control, work));
    try {
      while (!PLACES.tryAcquire(MILLIS_BETWEEN_POLLS, TimeUnit.MILLISECONDS)) {
        control.poll();
      }
      start(task);
      while (true) {
        try {
          return task.get(MILLIS_BETWEEN_POLLS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          control.poll();
        }
      }
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      Throwables.throwIfInstanceOf(cause, Error.class);
      Throwables.throwIfInstanceOf(cause, VicinityException.class);
      // A function's failure is known by this thread's stack trace, which the cause lacks.
      throw new IllegalStateException(cause);
    } catch (InterruptedException e) {
      control.cancel();
      Thread.currentThread().interrupt();
      throw new VicinityException(SqlState.CANCELLED, "The statement was interrupted", e);
    }
  }

  private static void start(Runnable task) {
    Runnable thenLeave =
        () -> {
          task.run();
          PLACES.release();
        };
    try {
      Thread thread = new Thread(null, thenLeave, "vicinity-function", STACK_BYTES);
      thread.setDaemon(true);
      thread.start();
    } catch (OutOfMemoryError noThread) {
      PLACES.release();
      throw noThread;
    }
  }
}
