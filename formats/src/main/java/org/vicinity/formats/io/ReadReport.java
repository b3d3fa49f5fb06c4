package org.vicinity.formats.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects what a pass has to tell the user, and decides the fate of bad rows. */
public final class ReadReport {
  private final InputFile file;
  private final String rowNoun;
  private final boolean skipsBadRows;
  private final Map<String, String> findings = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final LineNumbers badRows = new LineNumbers();

  public ReadReport(InputFile file, String rowNoun, boolean skipsBadRows) {
    this.file = file;
    this.rowNoun = rowNoun;
    this.skipsBadRows = skipsBadRows;
  }

  public void found(String topic, String finding) {
    findings.put(topic, finding);
  }

  public void warn(String message) {
    warnings.add(file.name() + ": " + message);
  }

  /** Fails, unless bad rows are to be skipped; then the caller leaves this one out. */
  public void badRow(long line, String fault, String remedy) {
    if (!skipsBadRows) {
      throw file.error(
          "%s %s. %s, or leave such rows out with on_bad_row => 'skip'"
              .formatted(place(line), fault, remedy));
    }
    badRows.add(line);
  }

  /** A report for another thread to fill with the bad rows of a piece of the file. */
  public ReadReport forPiece() {
    return new ReadReport(file, rowNoun, skipsBadRows);
  }

  /** Takes in the bad rows of the next piece. */
  public void append(ReadReport piece) {
    badRows.append(piece.badRows);
  }

  /** Fails for a file that has lost or gained rows, unless the user accepts bad rows. */
  public void incomplete(String fault) {
    if (!skipsBadRows) {
      throw file.error(
          fault + ". Get the whole file, or take it as it is with on_bad_row => 'skip'");
    }
    warn(fault);
  }

  public String place(long line) {
    return rowNoun + " " + line;
  }

  public String places(LineNumbers lines) {
    return lines.describe(rowNoun);
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (!badRows.isEmpty()) {
      String rows = badRows.count() == 1 ? " bad row" : " bad rows";
      all.add(0, file.name() + ": skipped " + badRows.count() + rows + ", at " + places(badRows));
    }
    return List.copyOf(all);
  }

  public Map<String, String> findings() {
    Map<String, String> all = new LinkedHashMap<>(findings);
    if (!badRows.isEmpty()) {
      all.put("bad rows skipped", Long.toString(badRows.count()));
    }
    return Collections.unmodifiableMap(all);
  }
}
