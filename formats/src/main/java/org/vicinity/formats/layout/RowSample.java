package org.vicinity.formats.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.types.DateScanner;
import org.vicinity.formats.types.NumberScanner;
import org.vicinity.formats.types.PlainReading;
import org.vicinity.formats.wkt.WellKnownText;

/** A table's first rows, with what each cell looks like: the evidence for guesses of layout. */
public final class RowSample {
  public static final int ROWS = 200;

  /** A sample stops growing at this many characters, or cells, once it has a few rows. */
  public static final int SIZE = 1 << 18;

  /** What a cell looks like before its column has a type. */
  public enum Look {
    BLANK,
    NULL_MARKER,
    NUMBER,
    /** A date, a time, a boolean or a geometry. */
    OTHER_VALUE,
    WORDS;

    boolean isValue() {
      return this == NUMBER || this == OTHER_VALUE;
    }
  }

  private final List<TextRow> rows;
  private final List<Look[]> looks = new ArrayList<>();

  public RowSample(List<TextRow> rows) {
    this.rows = rows;
    NumberScanner numbers = new NumberScanner();
    DateScanner dates = new DateScanner();
    for (TextRow row : rows) {
      Look[] cells = new Look[row.size()];
      Arrays.setAll(cells, cell -> lookOf(CellChars.of(row.text(cell)), numbers, dates));
      looks.add(cells);
    }
  }

  private static Look lookOf(CellChars text, NumberScanner numbers, DateScanner dates) {
    text.trim();
    if (CellText.meansNull(text)) {
      return text.isEmpty() ? Look.BLANK : Look.NULL_MARKER;
    }
    if (numbers.scan(text, '.') || numbers.scan(text, ',')) {
      return Look.NUMBER;
    }
    boolean isValue =
        dates.scanDate(text, true)
            || dates.scanDate(text, false)
            || dates.scanTime(text)
            || PlainReading.parseBoolean(text, Form.BARE) != null
            || WellKnownText.hasShape(text.toString());
    return isValue ? Look.OTHER_VALUE : Look.WORDS;
  }

  public int size() {
    return rows.size();
  }

  public TextRow row(int index) {
    return rows.get(index);
  }

  /** The rows from {@code first} on. */
  public List<TextRow> from(int first) {
    return rows.subList(first, rows.size());
  }

  Look look(int row, int cell) {
    return cell < looks.get(row).length ? looks.get(row)[cell] : Look.BLANK;
  }

  /** The commonest number of cells in {@code rows}, the smaller if two tie, or 0 for no rows. */
  public static int usualWidth(List<TextRow> rows) {
    Map<Integer, Integer> counts = new TreeMap<>();
    rows.forEach(row -> counts.merge(row.size(), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** The columns in which, from row {@code first} on, the wanted looks outnumber the others. */
  public BitSet columnsOf(Predicate<Look> wanted, int first) {
    int[] lead = new int[rows.stream().mapToInt(TextRow::size).max().orElse(0)];
    for (Look[] cells : looks.subList(first, looks.size())) {
      for (int cell = 0; cell < cells.length; cell++) {
        if (cells[cell] != Look.BLANK && cells[cell] != Look.NULL_MARKER) {
          lead[cell] += wanted.test(cells[cell]) ? 1 : -1;
        }
      }
    }
    BitSet columns = new BitSet();
    IntStream.range(0, lead.length).filter(cell -> lead[cell] > 0).forEach(columns::set);
    return columns;
  }

  /** The share of the cells with text in them that look like values. */
  public double valueShare() {
    long values = looks.stream().flatMap(Arrays::stream).filter(Look::isValue).count();
    return (double) values / Math.max(1, rows.stream().mapToInt(TextRow::filled).sum());
  }
}
