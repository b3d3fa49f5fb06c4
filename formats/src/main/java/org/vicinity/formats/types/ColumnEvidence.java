package org.vicinity.formats.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.types.NotationChoice.Rivals;

/** How every reading has fared on one column, in a run of rows. */
final class ColumnEvidence {
  final List<ColumnReading> plain = new ArrayList<>();
  final Rivals numbers = Rivals.numbers();
  final Rivals dates = Rivals.dates();

  private final ColumnReading[] readings;

  /** Further down, no reading may give up, since the cells above may speak for it. */
  private final boolean startsAtTop;

  /** A bit for each of the readings that has not given up. */
  private int live;

  private boolean hasValues;

  ColumnEvidence(@Nullable DatePattern pattern, boolean startsAtTop) {
    if (pattern != null && !pattern.isOrderOnly()) {
      plain.add(PlainReading.inPattern(pattern));
    }
    plain.addAll(List.of(PlainReading.booleans(), PlainReading.times(), PlainReading.geometries()));
    List<ColumnReading> all = new ArrayList<>(plain);
    all.addAll(List.of(numbers.first(), numbers.second(), dates.first(), dates.second()));
    this.readings = all.toArray(ColumnReading[]::new);
    this.startsAtTop = startsAtTop;
    this.live = (1 << readings.length) - 1;
  }

  Stream<ColumnReading> readings() {
    return Arrays.stream(readings);
  }

  boolean hasValues() {
    return hasValues;
  }

  /** Takes note of a cell that is not empty, and trims it. */
  void see(CellChars text, Form form, long line) {
    hasValues = true;
    if (live == 0) {
      return;
    }
    text.trim();
    if (CellText.meansNull(text)) {
      return;
    }
    for (int left = live; left != 0; left &= left - 1) {
      int i = Integer.numberOfTrailingZeros(left);
      if (!readings[i].offer(text, form, line) && startsAtTop) {
        live &= ~(1 << i);
      }
    }
  }

  /** Leaves out the readings that have given up in the rows above. */
  void tryOnlyAs(ColumnEvidence above) {
    live = above.live;
  }

  void append(ColumnEvidence next) {
    hasValues |= next.hasValues;
    for (int left = live; left != 0; left &= left - 1) {
      int i = Integer.numberOfTrailingZeros(left);
      if (!readings[i].append(next.readings[i])) {
        live &= ~(1 << i);
      }
    }
  }
}
