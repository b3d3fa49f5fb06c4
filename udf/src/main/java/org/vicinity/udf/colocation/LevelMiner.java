package org.vicinity.udf.colocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Parallel;
import org.vicinity.udf.colocation.Level.Candidate;

/**
 * The loop that every algorithm shares: from the prevalent patterns of one size, make the
 * candidates of the next, and check them on all cores.
 */
final class LevelMiner<E extends Evidence> {
  /**
   * Candidates are made and checked this many at a time, so that only the prevalent ones add up.
   */
  private static final int BATCH = 8192;

  /** With more features than this, it pays to find which pairs meet at all before checking any. */
  private static final int MANY_FEATURES = 64;

  /** From a level this large on, look ahead for an answer that cannot fit. */
  private static final int LARGE_LEVEL = 200;

  private final MiningTask task;
  private final Supplier<? extends PatternCheck<E>> checks;
  private final MemoryMeter meter;

  private record Prevalent<E>(Pattern pattern, E evidence) {}

  LevelMiner(MiningTask task, Supplier<? extends PatternCheck<E>> checks, MemoryMeter meter) {
    this.task = task;
    this.checks = checks;
    this.meter = meter;
  }

  /** About what a pattern takes in the answer and, for a while, in its level. */
  static long bytesPerPattern(int size) {
    return 240 + 32L * size;
  }

  /** The prevalent patterns by size, then falling index, then text. */
  List<Colocation> mine() {
    PatternCheck<E> first = checks.get();
    List<Prevalent<E>> level =
        IntStream.range(0, task.dataset().featureCount())
            .mapToObj(f -> new Prevalent<>(new Pattern(f), first.single(task.dataset().feature(f))))
            .toList();
    meter.hold(task.dataset().bytes() + task.graph().bytes() + evidenceBytes(level));
    List<Colocation> answer = new ArrayList<>();
    for (int size = 2; size <= task.maxSize() && level.size() >= size; size++) {
      List<Prevalent<E>> next = nextLevel(level, size);
      meter.release(evidenceBytes(level));
      level = next;
      answer.addAll(inAnswerOrder(level));
    }
    return answer;
  }

  private List<Prevalent<E>> nextLevel(List<Prevalent<E>> previous, int size) {
    Level level = new Level(previous.stream().map(Prevalent::pattern).toList());
    if (level.size() >= LARGE_LEVEL) {
      boolean keepsLocations = previous.get(0).evidence() instanceof Participation;
      new Lookahead(task, meter, keepsLocations).refuseIfTooMuchFollows(level);
    }
    IntFunction<int[]> partners =
        size == 2 && level.size() > MANY_FEATURES
            ? new NearbyFeatures(task.dataset(), task.graph())::after
            : level::laterSiblings;
    List<Prevalent<E>> found = new ArrayList<>();
    List<Candidate> batch = new ArrayList<>();
    for (int number = 0; number < level.size(); number++) {
      task.budget().poll();
      for (int partner : partners.apply(number)) {
        Candidate candidate = level.join(number, partner);
        if (candidate != null) {
          batch.add(candidate);
        }
      }
      if (batch.size() >= BATCH || number == level.size() - 1) {
        found.addAll(checkAll(batch, previous));
        batch.clear();
      }
    }
    return found;
  }

  private List<Prevalent<E>> checkAll(List<Candidate> batch, List<Prevalent<E>> previous) {
    AtomicReferenceArray<@Nullable Prevalent<E>> results = new AtomicReferenceArray<>(batch.size());
    Parallel.forEachWithState(
        batch.size(),
        () -> {
          PatternCheck<E> check = checks.get();
          return i -> results.set(i, checkOne(check, batch.get(i), previous));
        });
    return IntStream.range(0, batch.size())
        .mapToObj(results::get)
        .filter(Objects::nonNull)
        .toList();
  }

  private @Nullable Prevalent<E> checkOne(
      PatternCheck<E> check, Candidate candidate, List<Prevalent<E>> previous) {
    task.budget().poll();
    List<E> without =
        Arrays.stream(candidate.subPatterns).mapToObj(i -> previous.get(i).evidence()).toList();
    E evidence = check.check(candidate.pattern, without);
    if (evidence == null) {
      return null;
    }
    meter.hold(bytesPerPattern(candidate.pattern.size()) + evidence.bytes());
    return new Prevalent<>(candidate.pattern, evidence);
  }

  private List<Colocation> inAnswerOrder(List<Prevalent<E>> level) {
    record Row(Colocation colocation, double index, String text) {}
    List<Row> rows = new ArrayList<>(level.size());
    for (Prevalent<E> prevalent : level) {
      task.budget().poll();
      List<String> names =
          Arrays.stream(task.dataset().features(prevalent.pattern())).map(Feature::name).toList();
      double index = prevalent.evidence().participationIndex();
      String text = FeatureList.format(names);
      meter.hold((long) Character.BYTES * text.length());
      rows.add(new Row(new Colocation(names, index), index, text));
    }
    rows.sort(Comparator.comparingDouble(Row::index).reversed().thenComparing(Row::text));
    meter.release(Character.BYTES * rows.stream().mapToLong(row -> row.text().length()).sum());
    return rows.stream().map(Row::colocation).toList();
  }

  private long evidenceBytes(List<Prevalent<E>> level) {
    return level.stream().mapToLong(prevalent -> prevalent.evidence().bytes()).sum();
  }
}
