package org.vicinity.formats.xlsx;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Pattern;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.types.DateScanner;
import org.vicinity.udf.Arguments;

/**
 * What a number format in a workbook makes of a number. Nothing else marks a cell as a date.
 *
 * @param zeroPadding the width of a format such as 00000, which postcodes use; else 0
 */
record CellStyle(boolean showsDate, boolean showsTime, int zeroPadding) {
  static final CellStyle GENERAL = new CellStyle(false, false, 0);

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\[\\]]*+]|[\\\\_*].");
  private static final Pattern ELAPSED = Pattern.compile("(?i)\\[[hms]{1,2}]");
  private static final long DAY_ZERO = LocalDate.of(1899, 12, 30).toEpochDay();
  private static final long DAY_ZERO_1904 = LocalDate.of(1904, 1, 1).toEpochDay();
  private static final int DAYS_TO_YEAR_9999 = 2_958_466;

  /** The formats that ECMA-376 numbers. Those from 27 to 36 and from 50 to 58 are East Asian. */
  static CellStyle builtIn(String id) {
    long n = CellText.isCount(id) ? Long.parseLong(id) : 0;
    boolean time = (n >= 18 && n <= 22) || n == 32 || n == 33 || n == 45 || n == 47;
    boolean date = (n >= 14 && n <= 17) || (n >= 27 && n <= 36) || (n >= 50 && n <= 58);
    return new CellStyle((date && !time) || n == 22, time, 0);
  }

  static CellStyle ofCode(String code) {
    if (code.matches("0{2,30}")) {
      return new CellStyle(false, false, code.length());
    }
    if (ELAPSED.matcher(code).find()) {
      return GENERAL;
    }
    String fields =
        LITERALS.matcher(code).replaceAll("").toLowerCase(Locale.ROOT).replace("general", "");
    boolean time = fields.contains("h") || fields.contains("s");
    boolean date = fields.contains("y") || fields.contains("d") || (fields.contains("m") && !time);
    return new CellStyle(date, time, 0);
  }

  void put(TextRow row, int cell, String number, boolean startsIn1904) {
    if (number.length() < zeroPadding && CellText.isCount(number)) {
      row.set(cell, "0".repeat(zeroPadding - number.length()) + number, Form.BARE);
      return;
    }
    if (!showsDate
        && !showsTime
        && CellText.isCount(number.substring(number.startsWith("-") ? 1 : 0))) {
      row.set(cell, number, Form.NUMBER);
      return;
    }
    double value;
    try {
      value = Double.parseDouble(number);
    } catch (NumberFormatException e) {
      row.set(cell, number, Form.STRING);
      return;
    }
    if ((showsDate || showsTime) && value >= 0 && value < DAYS_TO_YEAR_9999) {
      row.set(cell, isoText(value, startsIn1904), Form.STRING);
    } else {
      // Excel stores 41.9 as 41.899999999999999, which would show in a column that stays text.
      row.set(cell, Arguments.show(value), Form.NUMBER);
    }
  }

  private String isoText(double serial, boolean startsIn1904) {
    long millis = Math.round(serial * DateScanner.MILLIS_PER_DAY);
    long days = millis / DateScanner.MILLIS_PER_DAY;
    LocalTime time = LocalTime.ofNanoOfDay(millis % DateScanner.MILLIS_PER_DAY * 1_000_000);
    if (!showsDate && days == 0) {
      return time.toString();
    }
    // Excel counts a 29 February 1900, so the days before it are off by one.
    long dayZero = startsIn1904 ? DAY_ZERO_1904 : DAY_ZERO + (days < 60 ? 1 : 0);
    LocalDate date = LocalDate.ofEpochDay(dayZero + days);
    return showsTime || !time.equals(LocalTime.MIDNIGHT) ? date + " " + time : date.toString();
  }
}
