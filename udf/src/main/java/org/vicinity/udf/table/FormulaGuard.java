package org.vicinity.udf.table;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running the text in a CSV file as a formula, by putting an apostrophe
 * before it: {@code =1+2} becomes {@code '=1+2}. A plain negative number is left as it is.
 */
public final class FormulaGuard {
  /**
   * Finds the text that needs the {@link #PREFIX}, for an engine that applies regular expressions
   * itself. Spreadsheets skip white space before a formula, and some accept its full-width signs.
   */
  public static final String REGEX = "^(?!-[0-9]+(\\.[0-9]+)?\\z)([\\t\\r]|\\s*[-=+@＝＋＠－])";

  public static final String PREFIX = "'";

  private static final Pattern FORMULA = Pattern.compile(REGEX);

  private FormulaGuard() {}

  /** The text as a CSV file should hold it. */
  public static String apply(String text) {
    return FORMULA.matcher(text).lookingAt() ? PREFIX + text : text;
  }
}
