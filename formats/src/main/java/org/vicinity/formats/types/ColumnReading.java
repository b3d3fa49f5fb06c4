package org.vicinity.formats.types;

import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.LineNumbers;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.rows.TextRow.Form;

/**
 * One way to read a column, such as numbers with a decimal comma, on trial against all its cells.
 *
 * <p>A reading that fails often gives up, so that a column soon costs only what its own type does.
 */
abstract class ColumnReading {
  /** Turns trimmed text into a value, or returns null if it cannot. For one thread. */
  interface CellParser {
    @Nullable Object parse(String text, Form form);
  }

  /** A cell and its line. */
  record Example(String text, long line) {}

  private final LineNumbers misses = new LineNumbers();
  private long hits;
  private String firstMiss = "";
  private @Nullable Example telling;

  /** Takes note of a cell, and returns whether it fits. */
  abstract boolean accept(String text, Form form, long line);

  /** The type that holds all the cells that fit. */
  abstract FileType type();

  abstract CellParser newParser();

  /** What the cells are, for a message: "numbers". */
  abstract String noun();

  /** Why the column must stay text although every cell fits, or null. */
  @Nullable String objection(ReadReport report) {
    return null;
  }

  /** What the user should know about the values that this reading gives, or null. */
  @Nullable String caveat(ReadReport report) {
    return null;
  }

  /** Tries a cell, and returns whether the reading is still worth trying. */
  final boolean offer(String text, Form form, long line) {
    if (accept(text, form, line)) {
      hits++;
      return true;
    }
    if (misses.isEmpty()) {
      firstMiss = text;
    }
    misses.add(line);
    return isAlive();
  }

  private boolean isAlive() {
    return misses.count() <= 50 + hits / 8;
  }

  boolean fitsAll() {
    return hits > 0 && misses.isEmpty();
  }

  /** Whether the cells that do not fit are few enough to be mistakes. */
  boolean hasStrays() {
    long strays = misses.count();
    return strays > 0 && strays <= hits && strays <= Math.max(5, hits / 8);
  }

  final long hits() {
    return hits;
  }

  final String describeStrays(ReadReport report) {
    return "it holds %s, except on %s (%s)"
        .formatted(noun(), report.places(misses), CellText.show(firstMiss));
  }

  /** A cell that the opposite convention would read differently or not at all, if there is one. */
  final @Nullable Example telling() {
    return telling;
  }

  final void tell(String text, long line) {
    telling = new Example(text, line);
  }
}
