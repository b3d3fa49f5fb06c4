package org.vicinity.adapter.files;

import java.util.Locale;
import org.vicinity.udf.Arguments;

/**
 * How a line splits into cells.
 *
 * @param delimiter the text between cells; a space stands for any run of spaces and tabs
 * @param quoting whether double quotes around a cell protect the delimiters and line ends in it
 */
record Dialect(String delimiter, boolean quoting) {
  static final Dialect COMMA = new Dialect(",", true);
  static final Dialect SEMICOLON = new Dialect(";", true);
  static final Dialect TAB = new Dialect("\t", true);
  static final Dialect PIPE = new Dialect("|", true);
  static final Dialect SPACES = new Dialect(" ", true);

  static Dialect named(String delimiter) {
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
              Cells.show(delimiter));
        }
        yield new Dialect(delimiter, true);
      }
    };
  }

  boolean isSpaces() {
    return delimiter.equals(" ");
  }

  /** Programs that separate cells with tabs or pipes often write quotes as they come. */
  boolean mayLackQuoting() {
    return equals(TAB) || equals(PIPE);
  }

  Dialect withoutQuoting() {
    return new Dialect(delimiter, false);
  }

  String describe() {
    return switch (delimiter) {
      case "," -> "comma";
      case ";" -> "semicolon";
      case "\t" -> "tab";
      case "|" -> "pipe";
      case " " -> "spaces";
      default -> Cells.show(delimiter);
    };
  }
}
