package org.vicinity.formats.io;

import java.util.List;

/** What holds for the text of a cell in every format. */
public final class CellText {
  private static final List<String> NULL_MARKERS =
      List.of("NA", "N/A", "#N/A", "<NA>", "NULL", "(null)", "NaN", "NaT", "None", "\\N");
  private static final int SHOWN_CHARS = 60;

  private CellText() {}

  /** Spaces of every kind, control characters, and the byte-order mark of a joined file. */
  public static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF));
  }

  public static String trim(String text) {
    CellChars cell = CellChars.of(text);
    cell.trim();
    return cell.length() == text.length() ? text : cell.toString();
  }

  /** Whether trimmed text stands for a missing value, in a column that is not text. */
  public static boolean meansNull(CellChars text) {
    if (text.isEmpty()) {
      return true;
    }
    if (text.length() > "(null)".length() || isDigit(text.charAt(text.length() - 1))) {
      return false;
    }
    for (String marker : NULL_MARKERS) {
      if (text.spells(marker)) {
        return true;
      }
    }
    return false;
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Whether the text is a whole number that surely fits a long, in digits alone. */
  public static boolean isCount(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isDigit(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= 18;
  }

  /** Quotes a value for a message. */
  public static String show(String text) {
    return "'" + printable(text, SHOWN_CHARS) + "'";
  }

  /** Quotes a column's name for a message. */
  public static String showName(String name) {
    return '"' + printable(name, SHOWN_CHARS) + '"';
  }

  /** Shortens a file's text, and takes out what a terminal would obey. */
  public static String printable(String text, int maxChars) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .limit(maxChars)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return shown.length() < text.length() ? shown + "..." : shown.toString();
  }
}
