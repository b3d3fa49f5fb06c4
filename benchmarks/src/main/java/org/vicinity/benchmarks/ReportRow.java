package org.vicinity.benchmarks;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One comparison.
 *
 * @param ratio null if the peer was not available
 * @param target the most that the ratio should be, if there is such an aim
 * @param headline whether the README shows it too
 */
record ReportRow(
    String work,
    String ours,
    String peer,
    String theirs,
    @Nullable Ratio ratio,
    @Nullable Double target,
    boolean headline) {
  static final List<String> HEADER =
      List.of("Work", "Vicinity", "Peer", "Its figure", "Ratio (spread)", "Target");
  static final List<String> HEADLINE_HEADER =
      List.of("Statement", "Vicinity", "Peer", "Its time", "Ratio");

  static ReportRow times(String work, Timings ours, String peer, Timings theirs) {
    return new ReportRow(
        work, ours.toString(), peer, theirs.toString(), ours.over(theirs), null, false);
  }

  static ReportRow sizes(String work, long ours, String peer, long theirs) {
    double ratio = (double) ours / theirs;
    return new ReportRow(
        work,
        Figures.megabytes(ours),
        peer,
        Figures.megabytes(theirs),
        new Ratio(ratio, ratio, ratio),
        null,
        false);
  }

  static ReportRow notRun(String work, Timings ours, String peer) {
    return new ReportRow(work, ours.toString(), peer, "not run", null, null, false);
  }

  ReportRow atMost(double target) {
    return new ReportRow(work, ours, peer, theirs, ratio, target, headline);
  }

  ReportRow inReadme() {
    return new ReportRow(work, ours, peer, theirs, ratio, target, true);
  }

  List<String> cells() {
    return List.of(work, ours, peer, theirs, Objects.toString(ratio, ""), verdict());
  }

  List<String> headlineCells() {
    return List.of(work, ours, peer, theirs, ratio == null ? "" : Figures.ratio(ratio.value()));
  }

  private String verdict() {
    if (target == null || ratio == null) {
      return "";
    }
    return Figures.ratio(target) + (ratio.value() <= target ? ", met" : ", **missed**");
  }
}
