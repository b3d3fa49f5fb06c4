package org.vicinity.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;

/** The seconds that one piece of work took, a sample for each round. */
final class Timings {
  private final List<Double> sorted = new ArrayList<>();

  static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  /** Takes one sample, and returns the work's answer. */
  <T> T time(Callable<T> work) throws Exception {
    long start = System.nanoTime();
    T answer = work.call();
    add(secondsSince(start));
    return answer;
  }

  void add(double seconds) {
    sorted.add(seconds);
    Collections.sort(sorted);
  }

  double median() {
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  /** These times over others: the ratio of the medians, between those of the extreme rounds. */
  Ratio over(Timings other) {
    return new Ratio(
        median() / other.median(),
        sorted.get(0) / other.slowest(),
        slowest() / other.sorted.get(0));
  }

  private double slowest() {
    return sorted.get(sorted.size() - 1);
  }

  @Override
  public String toString() {
    return Figures.seconds(median());
  }
}
