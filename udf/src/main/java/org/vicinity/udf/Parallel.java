package org.vicinity.udf;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Loops that use every core. Unlike a parallel stream, a loop that fails has stopped on all threads
 * by the time it throws, and throws the very exception that the task did.
 */
public final class Parallel {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  private Parallel() {}

  /** Work on the items from {@code from}, inclusive, to {@code to}, exclusive. */
  @FunctionalInterface
  public interface RangeTask {
    void run(int from, int to);
  }

  public static int threads() {
    return THREADS;
  }

  /** Runs tasks 0 to {@code count - 1}, each on whichever thread is free. */
  public static void forEach(int count, IntConsumer task) {
    forEachWithState(count, () -> task);
  }

  /** Cuts 0 to {@code size} into ranges of {@code grain} items, and runs each as a task. */
  public static void forRanges(int size, int grain, RangeTask task) {
    int ranges = (int) (((long) size + grain - 1) / grain);
    forEach(ranges, i -> task.run(i * grain, (int) Math.min(size, (i + 1L) * grain)));
  }

  /** As {@link #forEach}, but each thread first makes its own worker, to hold scratch space. */
  public static void forEachWithState(int count, Supplier<? extends IntConsumer> newWorker) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable loop =
        () -> {
          try {
            int task = next.getAndIncrement();
            if (task >= count) {
              return;
            }
            IntConsumer worker = newWorker.get();
            for (; task < count && failure.get() == null; task = next.getAndIncrement()) {
              worker.accept(task);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    var others =
        IntStream.range(1, Math.min(THREADS, count))
            .mapToObj(unused -> ForkJoinPool.commonPool().submit(loop))
            .toList();
    loop.run();
    others.forEach(ForkJoinTask::join);
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
