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
import org.vicinity.udf.colocation.AprioriLevel.Candidate;

/**
 * The loop that every algorithm shares: from the prevalent patterns of one size, make the
 * candidates of the next, and check them on all cores.
 */
final class LevelMiner<E extends CheckResult> {
  /** Candidates are checked in batches of this size, so a level's rejects never fill the memory. */
  private static final int BATCH = 8192;

  /** With more features than this, it pays to find which pairs meet at all before checking any. */
  private static final int MANY_FEATURES = 64;

  /**
   * From this many patterns in a level on, a {@link MemoryForecast} checks that the rest can fit.
   */
  private static final int LARGE_LEVEL = 200;

  private final MiningTask task;
  private final Supplier<? extends PatternCheck<E>> checks;
  private final MemoryMeter meter;

  private record Prevalent<E>(Pattern pattern, E result) {}

  LevelMiner(MiningTask task, Supplier<? extends PatternCheck<E>> checks, MemoryMeter meter) {
    this.task = task;
    this.checks = checks;
    this.meter = meter;
  }

  /** About the memory that a pattern takes as a row of the answer and as an entry of its level. */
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
    meter.hold(task.dataset().bytes() + task.graph().bytes() + resultBytes(level));
    List<Colocation> answer = new ArrayList<>();
    for (int size = 2; size <= task.maxSize() && level.size() >= size; size++) {
      List<Prevalent<E>> next = nextLevel(level, size);
      meter.release(resultBytes(level));
      level = next;
      answer.addAll(inAnswerOrder(level));
    }
    return answer;
  }

  private List<Prevalent<E>> nextLevel(List<Prevalent<E>> previous, int size) {
    AprioriLevel level = new AprioriLevel(previous.stream().map(Prevalent::pattern).toList());
    if (level.size() >= LARGE_LEVEL) {
      boolean keepsLocations = previous.get(0).result() instanceof Participation;
      new MemoryForecast(task, meter, keepsLocations).refuseIfTooMuchFollows(level);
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
        Arrays.stream(candidate.subPatterns).mapToObj(i -> previous.get(i).result()).toList();
    E result = check.check(candidate.pattern, without);
    if (result == null) {
      return null;
    }
    meter.hold(bytesPerPattern(candidate.pattern.size()) + result.bytes());
    return new Prevalent<>(candidate.pattern, result);
  }

  private List<Colocation> inAnswerOrder(List<Prevalent<E>> level) {
    record Row(Colocation colocation, double index, String text) {}
    List<Row> rows = new ArrayList<>(level.size());
    for (Prevalent<E> prevalent : level) {
      task.budget().poll();
      List<String> names =
          Arrays.stream(task.dataset().features(prevalent.pattern())).map(Feature::name).toList();
      double index = prevalent.result().participationIndex();
      String text = FeatureList.format(names);
      meter.hold((long) Character.BYTES * text.length());
      rows.add(new Row(new Colocation(names, index), index, text));
    }
    rows.sort(Comparator.comparingDouble(Row::index).reversed().thenComparing(Row::text));
    meter.release(Character.BYTES * rows.stream().mapToLong(row -> row.text().length()).sum());
    return rows.stream().map(Row::colocation).toList();
  }

  private long resultBytes(List<Prevalent<E>> level) {
    return level.stream().mapToLong(prevalent -> prevalent.result().bytes()).sum();
  }
}
