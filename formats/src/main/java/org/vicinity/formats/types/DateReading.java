package org.vicinity.formats.types;

import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.LineNumbers;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.rows.TextRow.Form;

/** Reads a column as dates or timestamps, with day and month in one order. */
final class DateReading extends ColumnReading {
  private final boolean dayFirst;
  private final DateScanner scanner;
  private final @Nullable DateReading earlierRival;
  private final LineNumbers truncated = new LineNumbers();
  private @Nullable Example shortYear;
  private boolean hasTimes;

  DateReading(boolean dayFirst, @Nullable DateReading earlierRival) {
    this.earlierRival = earlierRival;
    this.scanner = earlierRival == null ? new DateScanner() : earlierRival.scanner;
    this.dayFirst = dayFirst;
  }

  @Override
  boolean accept(CellChars text, Form form, long line) {
    boolean scanned =
        (earlierRival != null && earlierRival.takeScan()) || scanner.scanDate(text, dayFirst);
    leaveScan(scanned && !scanner.orderMatters());
    if (!scanned) {
      return false;
    }
    hasTimes |= scanner.hasTime();
    if (scanner.isTruncated()) {
      truncated.add(line);
    }
    if (scanner.hasShortYear() && shortYear == null) {
      shortYear = new Example(text.toString(), line);
    }
    if (scanner.orderMatters() && telling() == null) {
      tell(new Example(text.toString(), line));
    }
    return true;
  }

  @Override
  void appendNotes(ColumnReading reading) {
    DateReading next = (DateReading) reading;
    truncated.append(next.truncated);
    shortYear = shortYear == null ? next.shortYear : shortYear;
    hasTimes |= next.hasTimes;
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
    return (text, form, values) -> {
      boolean fits = date.scanDate(text, dayFirst);
      if (fits) {
        values.addLong(hasTimes ? date.epochMillis() : date.epochDay());
      }
      return fits;
    };
  }

  @Override
  String noun() {
    return "dates";
  }
}
