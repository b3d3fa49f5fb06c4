package org.vicinity.adapter.runtime;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The caller's handle on one run of one statement: it cancels, limits time, and collects warnings.
 * Time counts only while the engine works, not while a client is slow to ask for more rows.
 */
public final class Control {
  private final Duration timeLimit;
  private final ProgressListener progress;
  private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
  private final AtomicBoolean cancelled;
  private final Consumer<String> warningListener;
  private volatile boolean outOfTime;
  private volatile long nanosSpent;

  /** Hears how far long work has come. May be called often, so it should throttle itself. */
  @FunctionalInterface
  public interface ProgressListener {
    /** {@code done} and {@code total} are in the same unit, such as bytes of a file. */
    void advanced(String task, long done, long total);
  }

  /** With no time limit. */
  public Control() {
    this(Duration.ZERO, (task, done, total) -> {});
  }

  /** A zero {@code timeLimit} means none. */
  public Control(Duration timeLimit, ProgressListener progress) {
    this(timeLimit, progress, new AtomicBoolean(), warning -> {});
  }

  private Control(
      Duration timeLimit,
      ProgressListener progress,
      AtomicBoolean cancelled,
      Consumer<String> warningListener) {
    this.timeLimit = timeLimit;
    this.progress = progress;
    this.cancelled = cancelled;
    this.warningListener = warningListener;
  }

  /**
   * For a statement that another program runs and cancels. Its clock has run since it started, and
   * never stops.
   */
  static Control following(
      AtomicBoolean cancelled,
      Duration timeLimit,
      Duration spent,
      Consumer<String> warningListener) {
    Control control = new Control(timeLimit, (task, done, total) -> {}, cancelled, warningListener);
    if (!timeLimit.isZero()) {
      control.ringAfter(timeLimit.minus(spent).toNanos(), new CompletableFuture<>());
    }
    return control;
  }

  /** Makes the statement fail soon. Any thread may call this. */
  public void cancel() {
    cancelled.set(true);
  }

  /** Throws if the statement must stop. It reads no clock, so any loop can afford it. */
  public void poll() {
    if (cancelled.get()) {
      throw new VicinityException(SqlState.CANCELLED, "The statement was cancelled");
    }
    if (outOfTime) {
      throw new TimeLimitException(timeLimit);
    }
  }

  /** Does some of the statement's work, with the clock running. */
  public <T> T timed(Supplier<T> work) {
    long spentBefore = nanosSpent;
    long start = System.nanoTime();
    CompletableFuture<Boolean> alarm = new CompletableFuture<>();
    try {
      if (!timeLimit.isZero()) {
        ringAfter(timeLimit.toNanos() - spentBefore, alarm);
      }
      poll();
      return work.get();
    } finally {
      alarm.complete(false);
      nanosSpent = spentBefore + System.nanoTime() - start;
    }
  }

  /** The JDK's timer thread rings the alarm, and forgets one that is completed before then. */
  private void ringAfter(long nanos, CompletableFuture<Boolean> alarm) {
    if (nanos <= 0) {
      outOfTime = true;
    }
    var unused =
        alarm
            .completeOnTimeout(true, nanos, TimeUnit.NANOSECONDS)
            .thenAccept(
                rang -> {
                  if (rang) {
                    outOfTime = true;
                  }
                });
  }

  public void advanced(String task, long done, long total) {
    poll();
    progress.advanced(task, done, total);
  }

  /** Adds a warning, unless the statement has already given it. */
  public void warn(String message) {
    if (warnings.add(message)) {
      warningListener.accept(message);
    }
  }

  /** The warnings so far, oldest first. More may come while rows are read. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
