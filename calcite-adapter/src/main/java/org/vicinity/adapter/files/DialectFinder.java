package org.vicinity.adapter.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.vicinity.adapter.files.Row.Form;
import org.vicinity.adapter.files.Sample.Look;

/** Chooses the delimiter that splits a file's first lines most evenly. */
final class DialectFinder {
  /** A tie goes to the earlier one: commas often occur inside cells, and tabs seldom do. */
  private static final List<Dialect> PUNCTUATION =
      List.of(Dialect.TAB, Dialect.SEMICOLON, Dialect.PIPE, Dialect.COMMA);

  /** A dialect, and the share of the rows that it splits into its usual number of cells. */
  private record Trial(Dialect dialect, Sample sample, int width, double evenness) {
    boolean isPlausible() {
      return width > 1 && (evenness >= 0.5 || sample.row(0).size() > 1);
    }
  }

  private DialectFinder() {}

  /** Judges by the lines of {@code head} from index {@code first} on. */
  static Dialect find(TextHead head, int first, ReadOptions options, boolean isEdgeList)
      throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (Dialect dialect : PUNCTUATION) {
      trials.add(attempt(head, first, dialect));
    }
    Trial best =
        trials.stream()
            .filter(Trial::isPlausible)
            .max(
                Comparator.comparingDouble(Trial::evenness)
                    .thenComparingDouble(trial -> trial.sample().valueShare()))
            .orElse(null);
    Trial spaces = attempt(head, first, Dialect.SPACES);
    boolean spacesFit = spaces.isPlausible() && (isEdgeList || isTable(spaces, options));
    if (best == null) {
      return spacesFit ? Dialect.SPACES : Dialect.COMMA;
    }
    boolean spacesFitBetter =
        spacesFit
            && spaces.evenness() >= best.evenness()
            && spaces.sample().valueShare() > best.sample().valueShare()
            && (best.evenness() < 0.5 || leavesNumbersTogether(best, spaces));
    return spacesFitBetter ? Dialect.SPACES : best.dialect();
  }

  /** Whether "1 2\t3" or "1,5 2,5" is at hand, and not a table with "Route 66" in a cell. */
  private static boolean leavesNumbersTogether(Trial best, Trial spaces) {
    Sample words = spaces.sample();
    boolean allNumbers = words.columnsOf(Look.NUMBER::equals, 0).cardinality() == spaces.width();
    boolean headerAgrees = best.sample().row(0).size() == best.width();
    return allNumbers || (!headerAgrees && words.row(0).size() == spaces.width());
  }

  /**
   * Any text has spaces. They make a table if a column is numbers or quoted, under a full header.
   */
  private static boolean isTable(Trial spaces, ReadOptions options) {
    Sample sample = spaces.sample();
    Row last = sample.row(sample.size() - 1);
    boolean structured =
        !sample.columnsOf(Look.NUMBER::equals, Math.min(1, sample.size() - 1)).isEmpty()
            || IntStream.range(0, last.size()).anyMatch(cell -> last.form(cell) == Form.QUOTED);
    return structured
        && spaces.evenness() >= 0.5
        && LayoutFinder.find(sample, options, true).names().size() > 1;
  }

  private static Trial attempt(TextHead head, int first, Dialect dialect) throws IOException {
    TextHead.Split split = head.split(dialect, first);
    List<Row> rows = split.rows();
    int width = Sample.usualWidth(rows.stream().filter(row -> row.size() > 1).toList());
    long even = rows.stream().filter(row -> row.size() == width).count();
    int tried = rows.size() + (split.failure() == null ? 0 : 1);
    return new Trial(dialect, new Sample(rows), width, (double) even / Math.max(1, tried));
  }
}
