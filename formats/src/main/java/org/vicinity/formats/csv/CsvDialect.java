package org.vicinity.formats.csv;

import java.util.Locale;
import org.vicinity.formats.io.CellText;
import org.vicinity.udf.Arguments;

/**
 * How a line splits into cells.
 *
 * @param delimiter the text between cells; a space stands for any run of spaces and tabs
 * @param quoting whether double quotes around a cell protect the delimiters and line ends in it
 */
public record CsvDialect(String delimiter, boolean quoting) {
  static final CsvDialect COMMA = new CsvDialect(",", true);
  static final CsvDialect SEMICOLON = new CsvDialect(";", true);
  public static final CsvDialect TAB = new CsvDialect("\t", true);
  static final CsvDialect PIPE = new CsvDialect("|", true);
  public static final CsvDialect SPACES = new CsvDialect(" ", true);

  /** FastCSV must have a quote character. This one is not in any text. */
  private static final char NO_QUOTE = 0xFFFE;

  public static CsvDialect named(String delimiter) {
    return switch (delimiter.toLowerCase(Locale.ROOT)) {
      case "comma" -> COMMA;
      case "semicolon" -> SEMICOLON;
      case "tab", "\\t" -> TAB;
      case "pipe" -> PIPE;
      case "space", "spaces", "whitespace" -> SPACES;
      default -> {
        if (!delimiter.matches("[^\"\\r\\n\\uFFFE\\uFFFF]{1,8}")) {
          throw Arguments.refusal(
              "delimiter",
              "1 to 8 characters other than double quotes and line ends",
              CellText.show(delimiter));
        }
        yield new CsvDialect(delimiter, true);
      }
    };
  }

  char quote() {
    return quoting ? '"' : NO_QUOTE;
  }

  boolean isSpaces() {
    return delimiter.equals(" ");
  }

  /** Programs that separate cells with tabs or pipes often write quotes as they come. */
  boolean mayLackQuoting() {
    return equals(TAB) || equals(PIPE);
  }

  public CsvDialect withoutQuoting() {
    return new CsvDialect(delimiter, false);
  }

  String describe() {
    return switch (delimiter) {
      case "," -> "comma";
      case ";" -> "semicolon";
      case "\t" -> "tab";
      case "|" -> "pipe";
      case " " -> "spaces";
      default -> CellText.show(delimiter);
    };
  }
}
