package org.vicinity.formats.types;

import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.LineNumbers;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.udf.column.VectorBuilder;

/**
 * One way to read a column, such as numbers with a decimal comma, on trial against all its cells.
 *
 * <p>A reading that fails often gives up, so that a column soon costs only what its own type does.
 */
abstract class ColumnReading {
  /**
   * Adds the value of trimmed text to a vector, or returns false if it has none. For one thread.
   */
  interface CellParser {
    boolean parse(CellChars text, Form form, VectorBuilder values);
  }

  /** A cell and its line. */
  record Example(String text, long line) {}

  // A reading gives up once it has more than 50 misses beyond one for every 8 hits.
  private static final int HITS_PER_MISS = 8;
  private static final int MAX_DEBT = 50 * HITS_PER_MISS;

  private final LineNumbers misses = new LineNumbers();
  private long hits;
  private long peakDebt;
  private String firstMiss = "";
  private @Nullable Example telling;
  private boolean scannedForBoth;

  /** Takes note of a cell, and returns whether it fits. */
  abstract boolean accept(CellChars text, Form form, long line);

  /** Takes in what {@link #accept} noted in a reading of the same kind, of the rows that follow. */
  abstract void appendNotes(ColumnReading next);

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

  /**
   * Says that the scanner, which the rival reading shares, holds just what the rival would find.
   */
  final void leaveScan(boolean suitsRival) {
    scannedForBoth = suitsRival;
  }

  /**
   * For the rival, which is offered each cell next: whether it can do without a scan of its own.
   */
  final boolean takeScan() {
    boolean left = scannedForBoth;
    scannedForBoth = false;
    return left;
  }

  /** Tries a cell, and returns whether the reading is still worth trying. */
  final boolean offer(CellChars text, Form form, long line) {
    if (accept(text, form, line)) {
      hits++;
      return true;
    }
    if (misses.isEmpty()) {
      firstMiss = text.toString();
    }
    misses.add(line);
    peakDebt = Math.max(peakDebt, debt());
    return isAlive();
  }

  /** Has the effect of offering all the cells that {@code next} was offered. */
  final boolean append(ColumnReading next) {
    appendNotes(next);
    peakDebt = Math.max(peakDebt, debt() + next.peakDebt);
    firstMiss = misses.isEmpty() ? next.firstMiss : firstMiss;
    telling = telling == null ? next.telling : telling;
    misses.append(next.misses);
    hits += next.hits;
    return isAlive();
  }

  private long debt() {
    return HITS_PER_MISS * misses.count() - hits;
  }

  private boolean isAlive() {
    return peakDebt <= MAX_DEBT;
  }

  boolean fitsAll() {
    return hits > 0 && misses.isEmpty();
  }

  /** Whether the cells that do not fit are few enough to be mistakes. */
  boolean hasStrays() {
    long strays = misses.count();
    return isAlive() && strays > 0 && strays <= hits && strays <= Math.max(5, hits / 8);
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

  final void tell(@Nullable Example example) {
    telling = example;
  }
}
