package org.vicinity.adapter.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.vicinity.adapter.files.Row.Form;

/** A table's first rows, with what each cell looks like: the evidence for guesses of layout. */
final class Sample {
  static final int ROWS = 200;

  /** A sample stops growing at this many characters, or cells, once it has a few rows. */
  static final int SIZE = 1 << 18;

  /** What a cell looks like before its column has a type. */
  enum Look {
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

  private final List<Row> rows;
  private final List<Look[]> looks = new ArrayList<>();

  Sample(List<Row> rows) {
    this.rows = rows;
    NumberScanner numbers = new NumberScanner();
    DateScanner dates = new DateScanner();
    for (Row row : rows) {
      Look[] cells = new Look[row.size()];
      Arrays.setAll(cells, cell -> lookOf(Cells.trim(row.text(cell)), numbers, dates));
      looks.add(cells);
    }
  }

  private static Look lookOf(String text, NumberScanner numbers, DateScanner dates) {
    if (Cells.meansNull(text)) {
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
            || Wkt.hasShape(text);
    return isValue ? Look.OTHER_VALUE : Look.WORDS;
  }

  int size() {
    return rows.size();
  }

  Row row(int index) {
    return rows.get(index);
  }

  /** The rows from {@code first} on. */
  List<Row> from(int first) {
    return rows.subList(first, rows.size());
  }

  Look look(int row, int cell) {
    return cell < looks.get(row).length ? looks.get(row)[cell] : Look.BLANK;
  }

  /** The commonest number of cells in {@code rows}, the smaller if two tie, or 0 for no rows. */
  static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new TreeMap<>();
    rows.forEach(row -> counts.merge(row.size(), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** The columns in which, from row {@code first} on, the wanted looks outnumber the others. */
  BitSet columnsOf(Predicate<Look> wanted, int first) {
    int[] lead = new int[rows.stream().mapToInt(Row::size).max().orElse(0)];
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
  double valueShare() {
    long values = looks.stream().flatMap(Arrays::stream).filter(Look::isValue).count();
    return (double) values / Math.max(1, rows.stream().mapToInt(Row::filled).sum());
  }
}
