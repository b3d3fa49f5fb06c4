package org.vicinity.benchmarks;

import java.util.concurrent.Callable;
import java.util.function.Consumer;

/** How often to repeat a measurement: first to warm up, then for the record. */
record Rounds(int warmUps, int timed) {
  int total() {
    return warmUps + timed;
  }

  /** Timings that expect one sample from every round, and drop those of the warm-ups. */
  Timings timings() {
    return new Timings(warmUps);
  }

  /** Times the same work in every round. Each answer goes to {@code check}, off the clock. */
  <T> Timings time(Callable<T> work, Consumer<T> check) throws Exception {
    Timings timings = timings();
    for (int round = 0; round < total(); round++) {
      check.accept(timings.time(work));
    }
    return timings;
  }
}
