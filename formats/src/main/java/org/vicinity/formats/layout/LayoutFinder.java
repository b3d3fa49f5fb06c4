package org.vicinity.formats.layout;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vicinity.formats.io.LineNumbers;
import org.vicinity.formats.layout.RowSample.Look;
import org.vicinity.formats.layout.TableLayout.Header;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRow.Form;

/**
 * Finds the header among a table's first rows, below any titles.
 *
 * <p>The evidence is words above a column of values. A row counts as a title only if a better
 * header follows it, so that a header too short for its rows is an error, and is never skipped.
 */
public final class LayoutFinder {
  private static final int MAX_TITLE_ROWS = 50;

  private final RowSample sample;
  private final boolean wordsAreCells;

  private LayoutFinder(RowSample sample, boolean wordsAreCells) {
    this.sample = sample;
    this.wordsAreCells = wordsAreCells;
  }

  /**
   * Lays out a sample of at least one row.
   *
   * @param wordsAreCells whether spaces separate the cells, so that a title may have any width
   */
  public static TableLayout find(RowSample sample, LayoutOptions options, boolean wordsAreCells) {
    return new LayoutFinder(sample, wordsAreCells).find(options);
  }

  private TableLayout find(LayoutOptions options) {
    Boolean said = options.header();
    int first = options.skipRows() == null && !Boolean.FALSE.equals(said) ? countTitles() : 0;
    LineNumbers titles = new LineNumbers();
    IntStream.range(0, first).forEach(row -> titles.add(sample.row(row).line()));

    Header header = judge(first);
    if (said != null && header != Header.EVIDENT) {
      header = Header.ASSUMED;
    }
    TextRow top = sample.row(first);
    List<TextRow> below = sample.from(first + 1);
    if (header == Header.NONE || Boolean.FALSE.equals(said)) {
      int width = Math.max(top.size(), RowSample.usualWidth(below));
      return new TableLayout(
          top.line(), Header.NONE, Collections.nCopies(width, ""), width, titles);
    }
    if (wordsAreCells && hasRowNames(top, below)) {
      List<String> names = Stream.concat(Stream.of(""), top.texts().stream()).toList();
      return new TableLayout(top.line(), header, names, names.size(), titles);
    }
    // Some programs end every row with a delimiter, but not the header.
    boolean rowsTrail = below.stream().allMatch(row -> row.size() > top.size());
    int maxCells = Math.max(top.size(), rowsTrail ? RowSample.usualWidth(below) : 0);
    return new TableLayout(top.line(), header, top.texts(), maxCells, titles);
  }

  /** R's write.table starts each row with a quoted name, and gives that column no heading. */
  private static boolean hasRowNames(TextRow header, List<TextRow> rows) {
    return header.hasQuotes()
        && !rows.isEmpty()
        && rows.stream()
            .allMatch(row -> row.size() == header.size() + 1 && row.form(0) == Form.QUOTED);
  }

  private Header judge(int row) {
    if (row == sample.size() - 1) {
      return count(row, allCells(row), Look::isValue) == 0 ? Header.ASSUMED : Header.NONE;
    }
    BitSet typed = sample.columnsOf(Look::isValue, row + 1);
    int words = count(row, typed, Look.WORDS::equals);
    int values = count(row, typed, Look::isValue);
    if (values == 0) {
      boolean likeData = count(row, typed, Look.NULL_MARKER::equals) > 0 || recursBelow(row);
      return words > 0 ? Header.EVIDENT : likeData ? Header.DOUBTFUL : Header.ASSUMED;
    }
    boolean years = namesYears(row) && !namesYears(row + 1);
    return words >= values || years ? Header.DOUBTFUL : Header.NONE;
  }

  /** Whether a cell comes again in its own column, as a value may and a name hardly would. */
  private boolean recursBelow(int row) {
    TextRow top = sample.row(row);
    return sample.from(row + 1).stream()
        .anyMatch(
            below ->
                IntStream.range(0, below.size())
                    .anyMatch(i -> !top.text(i).isEmpty() && top.text(i).equals(below.text(i))));
  }

  private int countTitles() {
    int titles = 0;
    for (int row = 1; row < Math.min(sample.size() - 1, MAX_TITLE_ROWS + 1); row++) {
      if (holdsNames(row) && outranksRowsAbove(row)) {
        titles = row;
      }
    }
    return titles;
  }

  private boolean holdsNames(int row) {
    return count(row, allCells(row), Look.WORDS::equals) == sample.row(row).filled()
        || (namesYears(row) && !namesYears(row + 1));
  }

  private boolean outranksRowsAbove(int row) {
    TextRow candidate = sample.row(row);
    int filled = candidate.filled();
    int fullestAbove = IntStream.range(0, row).map(i -> sample.row(i).filled()).max().orElse(0);
    if (fullestAbove >= filled && !wordsAreCells) {
      return false;
    }
    int width = RowSample.usualWidth(sample.from(row + 1));
    if (candidate.extent() > width) {
      return false;
    }
    BitSet typed = sample.columnsOf(Look::isValue, row + 1);
    int named = count(row, typed, Look.WORDS::equals);
    if (wordsAreCells) {
      return named > 0
          && filled == width
          && IntStream.range(0, row).noneMatch(i -> sample.row(i).size() == width);
    }
    if (named > 0) {
      return 2 * fullestAbove <= filled
          || (named >= 2 && named == typed.cardinality())
          || followsGap(row)
          || IntStream.range(0, row).allMatch(i -> count(i, typed, Look.WORDS::equals) < named);
    }
    boolean standsOut = followsGap(row) || (fullestAbove == 1 && filled >= 3);
    return standsOut && (typed.isEmpty() || namesYears(row));
  }

  private boolean followsGap(int row) {
    long breaksAbove =
        sample.row(row - 1).texts().stream()
            .mapToLong(text -> text.split("\n", -1).length - 1)
            .sum();
    return sample.row(row).line() > sample.row(row - 1).line() + breaksAbove + 1;
  }

  /** Whether the row is like "country, 2019, 2020": words, and then years in even steps. */
  private boolean namesYears(int row) {
    int[] years =
        allCells(row).stream()
            .filter(cell -> sample.look(row, cell).isValue())
            .mapToObj(sample.row(row)::text)
            .mapToInt(text -> text.matches("(18|19|20|21)\\d\\d") ? Integer.parseInt(text) : -1)
            .toArray();
    if (years.length < 2 || years[0] < 0 || sample.look(row, 0).isValue()) {
      return false;
    }
    int step = years[1] - years[0];
    return step != 0
        && Math.abs(step) <= 10
        && IntStream.range(1, years.length).allMatch(i -> years[i] - years[i - 1] == step);
  }

  private BitSet allCells(int row) {
    BitSet cells = new BitSet();
    cells.set(0, sample.row(row).size());
    return cells;
  }

  private int count(int row, BitSet cells, Predicate<Look> wanted) {
    return (int) cells.stream().filter(cell -> wanted.test(sample.look(row, cell))).count();
  }
}
