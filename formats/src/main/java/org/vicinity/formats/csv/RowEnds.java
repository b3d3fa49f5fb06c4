package org.vicinity.formats.csv;

/** Tells the line ends between rows from those inside quotes, and counts both. */
final class RowEnds {
  private final String delimiter;
  private final char quote;
  private int position;
  private int lines;
  private boolean inQuotes;
  private boolean metQuote;

  // The place after the last quote or row end, and whether a quote just there would open.
  private int mark;
  private boolean opensAtMark = true;

  RowEnds(CsvDialect dialect) {
    this.delimiter = dialect.delimiter();
    this.quote = dialect.quote();
  }

  /**
   * Moves just past the first row end at {@code least} or beyond. If there is none yet, returns
   * false, and may be asked again when the text has grown.
   *
   * @param text starts with a row
   */
  boolean find(char[] text, int length, int least) {
    int limit = length - 1; // What a CR means depends on the character after it.
    while ((position = nextStop(text, position, limit)) < limit) {
      char c = text[position++];
      if (c == quote) {
        // A doubled quote closes, and at once opens again.
        boolean opens = !inQuotes && startsCell(text, position - 1);
        opensAtMark = inQuotes;
        inQuotes = opens;
        metQuote = true;
        mark = position;
      } else if (c == '\n' || (c == '\r' && text[position] != '\n')) {
        lines++;
        if (!inQuotes) {
          mark = position;
          opensAtMark = true;
          if (position >= least) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private int nextStop(char[] text, int from, int limit) {
    int at = from;
    while (at < limit && text[at] > '\r' && text[at] != quote) {
      at++;
    }
    return at;
  }

  /** Whether only white space stands before {@code end} in its cell. In 6" pipe, more does. */
  private boolean startsCell(char[] text, int end) {
    boolean blank = opensAtMark;
    for (int at = mark; at < end; ) {
      boolean delimits = hasDelimiter(text, at, end);
      blank = delimits || (blank && text[at] <= ' ');
      at += delimits ? delimiter.length() : 1;
    }
    return blank;
  }

  private boolean hasDelimiter(char[] text, int at, int end) {
    int same = 0;
    while (same < delimiter.length()
        && at + same < end
        && text[at + same] == delimiter.charAt(same)) {
      same++;
    }
    return same == delimiter.length();
  }

  boolean metQuote() {
    return metQuote;
  }

  int position() {
    return position;
  }

  /** The number of line ends before {@link #position}. */
  int lines() {
    return lines;
  }
}
