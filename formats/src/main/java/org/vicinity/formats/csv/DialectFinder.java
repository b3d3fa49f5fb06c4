package org.vicinity.formats.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.vicinity.formats.layout.LayoutFinder;
import org.vicinity.formats.layout.LayoutOptions;
import org.vicinity.formats.layout.RowSample;
import org.vicinity.formats.layout.RowSample.Look;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Chooses the delimiter that splits a file's first lines most evenly. */
final class DialectFinder {
  /** A tie goes to the earlier one: commas often occur inside cells, and tabs seldom do. */
  private static final List<CsvDialect> PUNCTUATION =
      List.of(CsvDialect.TAB, CsvDialect.SEMICOLON, CsvDialect.PIPE, CsvDialect.COMMA);

  /** A dialect, and the share of the rows that it splits into its usual number of cells. */
  private record Trial(
      CsvDialect dialect, RowSample sample, int width, double evenness, boolean overflows) {
    boolean isPlausible() {
      return width > 1 && (evenness >= 0.5 || sample.row(0).size() > 1);
    }
  }

  private DialectFinder() {}

  /** Judges by the lines of {@code head} from index {@code first} on. */
  static CsvDialect find(CsvHead head, int first, LayoutOptions options, boolean isEdgeList)
      throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (CsvDialect dialect : PUNCTUATION) {
      Trial trial = attempt(head, first, dialect);
      if (trial.evenness() < 1 && dialect.mayLackQuoting()) {
        Trial unquoted = attempt(head, first, dialect.withoutQuoting());
        trial = unquoted.evenness() == 1 ? unquoted : trial;
      }
      trials.add(trial);
    }
    Trial best =
        trials.stream()
            .filter(Trial::isPlausible)
            .max(
                Comparator.comparingDouble(Trial::evenness)
                    .thenComparingDouble(trial -> trial.sample().valueShare()))
            .orElse(null);
    Trial spaces = attempt(head, first, CsvDialect.SPACES);
    boolean spacesFit = spaces.isPlausible() && (isEdgeList || isTable(spaces, options));
    if (spacesFit && (best == null || beats(spaces, best))) {
      return CsvDialect.SPACES;
    }
    if (best != null) {
      // Quoting is given up only once the whole file has failed with it.
      return new CsvDialect(best.dialect().delimiter(), true);
    }
    // Too many columns are an error to report, and no reason to read the lines as one column.
    return trials.stream()
        .filter(Trial::overflows)
        .map(Trial::dialect)
        .findFirst()
        .orElse(CsvDialect.COMMA);
  }

  /** Whether "1 2\t3" or "1,5 2,5" is at hand, and not a table with "Route 66" in a cell. */
  private static boolean beats(Trial spaces, Trial best) {
    boolean moreValues = spaces.sample().valueShare() > best.sample().valueShare();
    if (spaces.evenness() > best.evenness()) {
      return moreValues || best.sample().row(0).size() == 1;
    }
    int numbers = spaces.sample().columnsOf(Look.NUMBER::equals, 0).cardinality();
    int enough = best.dialect().equals(CsvDialect.COMMA) ? 2 : spaces.width();
    return spaces.evenness() == best.evenness() && moreValues && numbers >= enough;
  }

  /**
   * Any text has spaces. They make a table if a column is numbers or quoted, under a full header.
   */
  private static boolean isTable(Trial spaces, LayoutOptions options) {
    RowSample sample = spaces.sample();
    TextRow last = sample.row(sample.size() - 1);
    boolean hasNumbers =
        !sample.columnsOf(Look.NUMBER::equals, Math.min(1, sample.size() - 1)).isEmpty();
    return spaces.evenness() >= 0.5
        && (last.hasQuotes()
            || (hasNumbers
                && LayoutFinder.find(sample, options, true).names().size() >= spaces.width()));
  }

  private static Trial attempt(CsvHead head, int first, CsvDialect dialect) throws IOException {
    CsvHead.Split split = head.split(dialect, first);
    List<TextRow> rows = split.rows();
    int width = RowSample.usualWidth(rows.stream().filter(row -> row.size() > 1).toList());
    long even = rows.stream().filter(row -> row.size() == width).count();
    VicinityException failure = split.failure();
    int tried = Math.max(1, rows.size() + (failure == null ? 0 : 1));
    boolean overflows = failure != null && failure.state() == SqlState.LIMIT_EXCEEDED;
    return new Trial(dialect, new RowSample(rows), width, (double) even / tried, overflows);
  }
}
