package org.vicinity.adapter.files;

import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.files.Row.Form;

/** Reads a column as dates or timestamps, with day and month in one order. */
final class DateReading extends Reading {
  private final boolean dayFirst;
  private final DateScanner scanner = new DateScanner();
  private final Lines truncated = new Lines();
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
  @Nullable String objection(Report report) {
    return shortYear == null
        ? null
        : "%s on %s has a year of two digits. Give a pattern, as in date_format => '%s'"
            .formatted(
                Cells.show(shortYear.text()),
                report.place(shortYear.line()),
                (dayFirst ? "dd/MM/yy" : "MM/dd/yy") + (hasTimes ? " HH:mm" : ""));
  }

  @Override
  @Nullable String caveat(Report report) {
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
  Parser newParser() {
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
