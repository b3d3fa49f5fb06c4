package org.vicinity.cli.console;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.vicinity.jdbc.VicinityConnection;

/** One line on a terminal that shows how long work is getting on. Quick work shows nothing. */
public final class Progress implements AutoCloseable {
  private static final long DELAY_MILLIS = 700;
  private static final long PERIOD_MILLIS = 100;
  private static final int BAR_WIDTH = 20;

  /** Keeps the line within 80 columns, since one that wraps cannot be erased. */
  private static final int MAX_TASK_LENGTH = 36;

  private static final String ERASE_LINE = "\r\033[K";
  private static final Step WORKING = new Step("Working", 0, 0);
  private static final ScheduledThreadPoolExecutor TIMER = newTimer();

  private record Step(String task, long done, long total) {}

  private final Console console;
  private final long startNanos = System.nanoTime();
  private final ScheduledFuture<?> ticks;
  private volatile Step step = WORKING;
  private boolean drawn;
  private boolean closed;

  /** Starts the clock. */
  public Progress(Console console) {
    this.console = console;
    ticks =
        TIMER.scheduleWithFixedDelay(
            this::draw, DELAY_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  private static ScheduledThreadPoolExecutor newTimer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "vicinity-progress");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    return timer;
  }

  /** Shows what the connection reports from now on. A server reports nothing. */
  public void follow(Connection connection) throws SQLException {
    if (connection.isWrapperFor(VicinityConnection.class)) {
      connection.unwrap(VicinityConnection.class).setProgressListener(this::advanced);
    }
  }

  /** Records that {@code done} of a task's {@code total} is done. */
  public void advanced(String task, long done, long total) {
    step = done < total ? new Step(task, done, total) : WORKING;
  }

  /** The time so far, such as "12 ms" or "3.4 s". */
  public String elapsed() {
    long millis = Duration.ofNanos(System.nanoTime() - startNanos).toMillis();
    return millis < 1000 ? millis + " ms" : String.format(Locale.ROOT, "%.1f s", millis / 1000.0);
  }

  private synchronized void draw() {
    if (!closed && console.has(Console.Trait.ERROR_IS_TERMINAL)) {
      console.err().append(ERASE_LINE + describe(step) + "  " + elapsed()).flush();
      drawn = true;
    }
  }

  private static String describe(Step step) {
    String task = Console.printable(step.task).replaceAll("\\s", " ");
    if (task.length() > MAX_TASK_LENGTH) {
      int half = MAX_TASK_LENGTH / 2;
      task = task.substring(0, half - 3) + "..." + task.substring(task.length() - half);
    }
    if (step.total == 0) {
      return task;
    }
    int filled = (int) (BAR_WIDTH * step.done / step.total);
    return "%s [%s%s] %s%%"
        .formatted(
            task, "#".repeat(filled), " ".repeat(BAR_WIDTH - filled), 100 * step.done / step.total);
  }

  /** Erases the line for good. */
  @Override
  public synchronized void close() {
    closed = true;
    ticks.cancel(false);
    if (drawn) {
      console.err().append(ERASE_LINE).flush();
      drawn = false;
    }
  }
}
