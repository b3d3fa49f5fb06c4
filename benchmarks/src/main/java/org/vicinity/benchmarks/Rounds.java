package org.vicinity.benchmarks;

import java.util.concurrent.Callable;
import java.util.function.Consumer;

/**
 * How often to repeat a measurement: first to warm up, then for the record. Slow work gets fewer
 * rounds, since each phase also ends when its time is up.
 */
record Rounds(int warmUps, int timed) {
  private static final double PHASE_SECONDS = 5;
  private static final int FEWEST_TIMED = 3;

  /** Prepares its work, takes one sample of it, and checks the answer. */
  interface Round {
    void run(Timings timings) throws Exception;
  }

  Timings repeat(Round round) throws Exception {
    warmUp(round);
    return phase(round, FEWEST_TIMED, timed);
  }

  void warmUp(Round round) throws Exception {
    phase(round, 1, warmUps);
  }

  /** Times the same work in every round. Each answer goes to {@code check}, off the clock. */
  <T> Timings time(Callable<T> work, Consumer<T> check) throws Exception {
    return repeat(timings -> check.accept(timings.time(work)));
  }

  private static Timings phase(Round round, int fewest, int most) throws Exception {
    Timings timings = new Timings();
    long start = System.nanoTime();
    for (int i = 0; i < most && (i < fewest || Timings.secondsSince(start) < PHASE_SECONDS); i++) {
      round.run(timings);
    }
    return timings;
  }
}
