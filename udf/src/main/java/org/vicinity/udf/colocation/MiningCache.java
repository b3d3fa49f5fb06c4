package org.vicinity.udf.colocation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Mines with {@link WitnessCheck}, and caches the results for one unchanging dataset.
 *
 * <p>After a query at threshold 0.3, one at 0.5 and the same radius only filters the cached answer.
 * One at 0.2 mines again but, if the radius is the latest used, does not check the patterns already
 * found prevalent. Results are cached only when a run has ended, and never change afterwards.
 */
final class MiningCache {
  private static final int MOST_ANSWERS = 8;

  /** The cached answers may take an eighth of the budget, and so may the cached participations. */
  private static final int BUDGET_DIVISOR = 8;

  /** Newest first. */
  private List<Answer> answers = List.of();

  private Known known = new Known(Double.NaN, Map.of(), 0);

  private record Answer(
      double radius, double minPrevalence, int maxSize, List<Colocation> rows, long bytes) {
    boolean covers(double otherRadius, double otherPrevalence, int otherSize) {
      int largest = rows.isEmpty() ? 1 : rows.get(rows.size() - 1).features().size();
      return radius == otherRadius
          && minPrevalence <= otherPrevalence
          && (otherSize <= maxSize || largest < maxSize);
    }
  }

  private record Known(double radius, Map<Pattern, Participation> patterns, long bytes) {}

  /** The answer, if it is part of an earlier one; else null. */
  @Nullable List<Colocation> recall(double radius, double minPrevalence, int maxSize) {
    for (Answer answer : answers()) {
      if (answer.covers(radius, minPrevalence, maxSize)) {
        List<Colocation> rows = new ArrayList<>();
        for (Colocation row : answer.rows()) {
          if (row.participationIndex() >= minPrevalence && row.features().size() <= maxSize) {
            rows.add(row);
          }
        }
        return rows;
      }
    }
    return null;
  }

  List<Colocation> mine(MiningTask task) {
    double radius = task.graph().radius();
    long allowance = task.budget().maxBytes() / BUDGET_DIVISOR;
    Known before = knownAt(radius);
    Map<Pattern, Participation> patterns = new ConcurrentHashMap<>(before.patterns());
    AtomicLong bytes = new AtomicLong(before.bytes());
    MemoryMeter meter =
        new MemoryMeter(
            task.budget(),
            "The list of patterns",
            "Raise min_prevalence, or lower max_size or radius.");
    List<Colocation> rows =
        new LevelMiner<>(task, () -> remembering(task, patterns, bytes, allowance), meter).mine();
    long rowBytes =
        rows.stream().mapToLong(row -> LevelMiner.bytesPerPattern(row.features().size())).sum();
    publish(
        new Answer(radius, task.minPrevalence(), task.maxSize(), List.copyOf(rows), rowBytes),
        new Known(radius, patterns, bytes.get()),
        allowance);
    return rows;
  }

  /** Where a pattern occurs, if mining has found that; else null. */
  @Nullable Participation participation(double radius, Pattern pattern) {
    return knownAt(radius).patterns().get(pattern);
  }

  synchronized MiningCache copy() {
    MiningCache copy = new MiningCache();
    copy.answers = answers;
    copy.known = known;
    return copy;
  }

  synchronized long bytes() {
    return known.bytes() + answers.stream().mapToLong(Answer::bytes).sum();
  }

  /** The number of rows in the answers that are kept. */
  int patterns() {
    return answers().stream().mapToInt(answer -> answer.rows().size()).sum();
  }

  private static PatternCheck<Participation> remembering(
      MiningTask task, Map<Pattern, Participation> patterns, AtomicLong bytes, long allowance) {
    WitnessCheck search = new WitnessCheck(task);
    return new PatternCheck<>() {
      @Override
      public Participation single(Feature feature) {
        return search.single(feature);
      }

      @Override
      public @Nullable Participation check(Pattern pattern, List<Participation> without) {
        Participation earlier = patterns.get(pattern);
        if (earlier != null) {
          return earlier.participationIndex() >= task.minPrevalence() ? earlier : null;
        }
        Participation found = search.check(pattern, without);
        if (found != null && bytes.get() < allowance) {
          bytes.addAndGet(found.bytes() + LevelMiner.bytesPerPattern(pattern.size()));
          patterns.put(pattern, found);
        }
        return found;
      }
    };
  }

  private synchronized List<Answer> answers() {
    return answers;
  }

  private synchronized Known knownAt(double radius) {
    return known.radius() == radius ? known : new Known(radius, Map.of(), 0);
  }

  private synchronized void publish(Answer newest, Known patterns, long allowance) {
    List<Answer> candidates = new ArrayList<>(answers);
    candidates.removeIf(old -> newest.covers(old.radius(), old.minPrevalence(), old.maxSize()));
    candidates.add(0, newest);
    List<Answer> kept = new ArrayList<>();
    for (Answer answer : candidates) {
      if (kept.size() < MOST_ANSWERS && answer.bytes() <= allowance) {
        kept.add(answer);
        allowance -= answer.bytes();
      }
    }
    answers = kept;
    known = patterns;
  }
}
