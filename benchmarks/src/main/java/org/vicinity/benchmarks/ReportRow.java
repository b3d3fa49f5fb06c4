package org.vicinity.benchmarks;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of the table of targets.
 *
 * @param ratio null if the peer was not available
 */
record ReportRow(
    String work,
    String ours,
    String peer,
    String theirs,
    @Nullable Ratio ratio,
    Goal goal,
    double target) {
  static final List<String> HEADER =
      List.of(
          "Work", "Vicinity", "Compared with", "Its figure", "Ratio (spread)", "Target", "Result");

  /** What the ratio is, and so which side of the target is the good one. */
  enum Goal {
    /** Their time over ours. */
    FASTER("%s× faster"),
    /** Our time over theirs. */
    WITHIN("at most %s× as long"),
    /** Our bytes over the number of items. */
    SMALLER("at most %s bytes each");

    private final String phrase;

    Goal(String phrase) {
      this.phrase = phrase;
    }
  }

  static ReportRow faster(String work, Timings ours, String peer, Timings theirs, double target) {
    return new ReportRow(
        work, ours.toString(), peer, theirs.toString(), theirs.over(ours), Goal.FASTER, target);
  }

  static ReportRow within(String work, Timings ours, String peer, Timings theirs, double target) {
    return new ReportRow(
        work, ours.toString(), peer, theirs.toString(), ours.over(theirs), Goal.WITHIN, target);
  }

  static ReportRow smaller(String work, long bytes, String items, int count, double target) {
    double each = (double) bytes / count;
    return new ReportRow(
        work,
        Figures.megabytes(bytes),
        items,
        Figures.count(count),
        new Ratio(each, each, each),
        Goal.SMALLER,
        target);
  }

  static ReportRow notRun(String work, String peer, double target) {
    return new ReportRow(work, "", peer, "", null, Goal.FASTER, target);
  }

  boolean met() {
    return ratio != null
        && (goal == Goal.FASTER ? ratio.value() >= target : ratio.value() <= target);
  }

  List<String> cells() {
    String wanted = goal.phrase.formatted(Figures.number(target));
    if (ratio == null) {
      return List.of(work, ours, peer, theirs, "", wanted, "not run");
    }
    return List.of(
        work, ours, peer, theirs, ratio.toString(), wanted, met() ? "met" : "**missed**");
  }
}
