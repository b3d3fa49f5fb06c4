package org.vicinity.udf.column;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Parallel;
import org.vicinity.udf.memory.HeapRoom;

/**
 * Reads parts in order, while other threads get the next few ready. No thread of the pool ever
 * waits for the reader: one that has made its share of bytes stops, and leaves the rest of its part
 * to the reader. Nor does the reader depend on the pool, since it runs any job not yet started.
 */
final class ReadAhead implements Batches {
  private static final int MAX_JOBS = Parallel.threads() == 1 ? 0 : 3 * Parallel.threads();
  private static final long BYTES_PER_JOB =
      Math.min(8 << 20, HeapRoom.maxBytes() / 128 / (MAX_JOBS + 1));

  /** The stream that this thread is working ahead for. */
  private static final ThreadLocal<@Nullable ReadAhead> SERVED = new ThreadLocal<>();

  private final Parts parts;
  private final ToLongFunction<Batch> bytes;
  private final Deque<Job> jobs = new ArrayDeque<>();
  private Batches current = Batches.empty();
  private int partsRead;
  private boolean hasMoreParts = true;
  private volatile boolean closed;

  ReadAhead(Parts parts, ToLongFunction<Batch> bytes) {
    this.parts = parts;
    this.bytes = bytes;
  }

  /**
   * Throws if this thread works ahead for a stream that has been closed, so that nobody hears it.
   */
  static void stopIfUnwanted() {
    ReadAhead served = SERVED.get();
    if (served != null && served.closed) {
      throw new CancellationException();
    }
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = current.next();
    while (batch == null && (hasMoreParts || !jobs.isEmpty())) {
      current = nextPart();
      batch = current.next();
    }
    return batch;
  }

  private Batches nextPart() {
    Job job = jobs.poll();
    Batches part = job == null ? takePart() : job;
    // The first part goes alone, since it is often all that a query reads.
    int wanted = parts.allowsReadAhead() ? Math.min(MAX_JOBS, 2 * partsRead) : 0;
    partsRead = Math.min(MAX_JOBS, partsRead + 1);
    while (hasMoreParts && jobs.size() < wanted) {
      Job ahead = new Job(takePart());
      jobs.add(ahead);
      ForkJoinPool.commonPool().execute(ahead::runUnlessClaimed);
    }
    if (job != null && !job.claim()) {
      helpUntilDone(job);
    }
    return part;
  }

  private Batches takePart() {
    try {
      Batches part = parts.next();
      hasMoreParts = part != null;
      return part == null ? Batches.empty() : part;
    } catch (RuntimeException e) {
      hasMoreParts = false;
      return () -> {
        throw e;
      };
    }
  }

  private void helpUntilDone(Job awaited) {
    for (Job later : jobs) {
      if (!awaited.done.isDone()) {
        later.runUnlessClaimed();
      }
    }
    awaited.done.join();
  }

  /** Waits for the batches that are being made, since they may read what the caller frees next. */
  @Override
  public void close() {
    closed = true;
    hasMoreParts = false;
    current = Batches.empty();
    for (Job job = jobs.poll(); job != null; job = jobs.poll()) {
      if (!job.claim()) {
        job.done.join();
      }
      job.forget();
    }
    parts.close();
  }

  /** A part, with the batches that have been made of it ahead of their turn. */
  private final class Job implements Batches {
    private final AtomicBoolean claimed = new AtomicBoolean();
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private final Queue<Batch> ready = new ArrayDeque<>();
    private Batches rest;
    private @Nullable Throwable failure;

    Job(Batches part) {
      rest = part;
    }

    boolean claim() {
      return claimed.compareAndSet(false, true);
    }

    void runUnlessClaimed() {
      if (!claim()) {
        return;
      }
      ReadAhead outer = SERVED.get();
      SERVED.set(ReadAhead.this);
      try {
        for (long made = 0; made < BYTES_PER_JOB && !closed; ) {
          Batch batch = rest.next();
          if (batch == null) {
            break;
          }
          ready.add(batch);
          made += bytes.applyAsLong(batch) + 100;
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        SERVED.set(outer);
        done.complete(true);
      }
    }

    @Override
    public @Nullable Batch next() {
      if (!ready.isEmpty()) {
        return ready.remove();
      } else if (failure instanceof RuntimeException exception) {
        throw exception;
      } else if (failure instanceof Error error) {
        throw error;
      }
      Batch batch = rest.next();
      if (batch == null) {
        forget();
      }
      return batch;
    }

    /** A busy pool may keep this job in its queue for long. */
    void forget() {
      ready.clear();
      rest = Batches.empty();
    }
  }
}
