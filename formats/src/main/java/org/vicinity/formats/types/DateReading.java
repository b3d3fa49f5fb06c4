package org.vicinity.formats.types;

import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.LineNumbers;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.rows.TextRow.Form;

/** Reads a column as dates or timestamps, with day and month in one order. */
final class DateReading extends ColumnReading {
  private final boolean dayFirst;
  private final DateScanner scanner = new DateScanner();
  private final LineNumbers truncated = new LineNumbers();
  private @Nullable Example shortYear;
  private boolean hasTimes;

  DateReading(boolean dayFirst) {
    this.dayFirst = dayFirst;
  }

  @Override
  boolean accept(String text, Form form, long line) {
    if (!scanner.scanDate(text, dayFirst)) {
      return false;
    }
    hasTimes |= scanner.hasTime();
    if (scanner.isTruncated()) {
      truncated.add(line);
    }
    if (scanner.hasShortYear() && shortYear == null) {
      shortYear = new Example(text, line);
    }
    if (scanner.orderMatters() && telling() == null) {
      tell(text, line);
    }
    return true;
  }

  @Override
  @Nullable String objection(ReadReport report) {
    return shortYear == null
        ? null
        : "%s on %s has a year of two digits. Give a pattern, as in date_format => '%s'"
            .formatted(
                CellText.show(shortYear.text()),
                report.place(shortYear.line()),
                (dayFirst ? "dd/MM/yy" : "MM/dd/yy") + (hasTimes ? " HH:mm" : ""));
  }

  @Override
  @Nullable String caveat(ReadReport report) {
    return truncated.isEmpty()
        ? null
        : "has times finer than a millisecond, which were cut short, on "
            + report.places(truncated);
  }

  @Override
  FileType type() {
    return hasTimes ? FileType.TIMESTAMP : FileType.DATE;
  }

  @Override
  CellParser newParser() {
    DateScanner date = new DateScanner();
    if (hasTimes) {
      return (text, form) -> date.scanDate(text, dayFirst) ? date.epochMillis() : null;
    }
    return (text, form) -> date.scanDate(text, dayFirst) ? date.epochDay() : null;
  }

  @Override
  String noun() {
    return "dates";
  }
}
