package org.vicinity.formats.types;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.ReadReport;

/**
 * A choice between two ways to write the same kind of value: a decimal point or a decimal comma,
 * the month first or the day first.
 *
 * <p>Most columns settle it themselves, because only one way reads all their cells. For the rest,
 * the user's option decides, or else the file's other columns together with custom. A column that
 * none of these settles stays text.
 */
final class NotationChoice {
  /** One of the two ways, as a message describes it and as an option asks for it. */
  record Way(String description, String option) {}

  private static final Way POINT = new Way("a decimal point", "decimal_mark => '.'");
  private static final Way COMMA = new Way("a decimal comma", "decimal_mark => ','");
  private static final Way MONTH_FIRST = new Way("the month first", "date_format => 'MDY'");
  private static final Way DAY_FIRST = new Way("the day first", "date_format => 'DMY'");

  /** A column's readings in the two ways. */
  record Rivals(ColumnReading first, ColumnReading second) {
    static Rivals numbers() {
      NumberReading point = new NumberReading('.', null);
      return new Rivals(point, new NumberReading(',', point));
    }

    static Rivals dates() {
      DateReading monthFirst = new DateReading(false, null);
      return new Rivals(monthFirst, new DateReading(true, monthFirst));
    }

    boolean eitherFits() {
      return first.fitsAll() || second.fitsAll();
    }
  }

  /** The way in which a doubtful cell is usually meant, or null if there is no such habit. */
  private interface Custom {
    @Nullable Way of(String cell);
  }

  private final Way first;
  private final Way second;
  private final @Nullable Way demanded;
  private final Custom custom;
  private final Set<Way> proven = new HashSet<>();

  private NotationChoice(Way first, Way second, @Nullable Way demanded, Custom custom) {
    this.first = first;
    this.second = second;
    this.demanded = demanded;
    this.custom = custom;
  }

  /** Semicolons come from the countries of the decimal comma, and commas from the others. */
  static NotationChoice ofNumbers(@Nullable String decimalMark, String delimiter) {
    return new NotationChoice(
        POINT,
        COMMA,
        decimalMark == null ? null : decimalMark.equals(".") ? POINT : COMMA,
        cell ->
            delimiter.equals(",") || (!delimiter.equals(";") && !cell.contains(","))
                ? POINT
                : null);
  }

  /** Those who write dates with points put the day first. */
  static NotationChoice ofDates(@Nullable DatePattern pattern) {
    return new NotationChoice(
        MONTH_FIRST,
        DAY_FIRST,
        pattern == null ? null : pattern.isDayFirst() ? DAY_FIRST : MONTH_FIRST,
        cell -> cell.matches("(?s)\\d+\\..*") ? DAY_FIRST : null);
  }

  /** Takes note of a column that only one way can read. */
  void learnFrom(Rivals column) {
    if (column.first().fitsAll() != column.second().fitsAll()) {
      proven.add(column.first().fitsAll() ? first : second);
    }
  }

  /** Chooses for a column that at least one way reads. Returns null, and warns, if it cannot. */
  @Nullable ColumnReading choose(Rivals column, String name, ReadReport report) {
    Way fitting = column.first().fitsAll() ? first : second;
    ColumnReading reading = reading(column, fitting);
    ColumnReading.Example example = reading.telling();
    if (example == null || reading.objection(report) != null) {
      return reading;
    }
    if (demanded != null) {
      if (reading(column, demanded).fitsAll()) {
        return reading(column, demanded);
      }
      report.warn(
          "column %s stays text: it holds %s with %s, but the options ask for %s"
              .formatted(name, reading.noun(), fitting.description(), demanded.description()));
      return null;
    }
    if (column.first().fitsAll() != column.second().fitsAll()) {
      return reading;
    }
    Way likely = likelyWay(example, name, report);
    return likely == null ? null : reading(column, likely);
  }

  /** For a column that both ways read, each with other values. */
  private @Nullable Way likelyWay(ColumnReading.Example example, String name, ReadReport report) {
    String cell = CellText.show(example.text()) + " on " + report.place(example.line());
    Way customary = custom.of(example.text());
    Way attested = proven.size() == 1 ? proven.iterator().next() : null;
    Way chosen = customary != null ? customary : attested;
    if (chosen == null || (attested != null && !attested.equals(chosen))) {
      report.warn(
          "column %s stays text: %s may have %s or %s. Set %s or %s"
              .formatted(
                  name,
                  cell,
                  first.description(),
                  second.description(),
                  first.option(),
                  second.option()));
      return null;
    }
    boolean isOrdinary = chosen.equals(POINT) && !example.text().contains(",");
    if (!isOrdinary && (customary == null || attested == null)) {
      Way other = chosen.equals(first) ? second : first;
      report.warn(
          "column %s was read with %s, though %s could have %s. If it has, set %s"
              .formatted(name, chosen.description(), cell, other.description(), other.option()));
    }
    return chosen;
  }

  private ColumnReading reading(Rivals column, Way way) {
    return way.equals(first) ? column.first() : column.second();
  }
}
