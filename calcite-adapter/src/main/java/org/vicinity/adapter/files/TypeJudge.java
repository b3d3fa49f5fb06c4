package org.vicinity.adapter.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.files.Convention.Rivals;
import org.vicinity.adapter.files.Row.Form;
import org.vicinity.adapter.files.RowSource.Heading;
import org.vicinity.udf.Arguments;

/** Gives each column the type that fits every one of its cells, and says why one stays text. */
final class TypeJudge {
  private final Report report;
  private final @Nullable DatePattern datePattern;
  private final Convention decimalMark;
  private final Convention dateOrder;
  private final List<String> textColumns;
  private final List<Evidence> evidence = new ArrayList<>();

  TypeJudge(ReadOptions options, String delimiter, Report report) {
    this.report = report;
    this.textColumns = options.textColumnNames();
    this.datePattern = options.dateFormat() == null ? null : DatePattern.of(options.dateFormat());
    this.decimalMark = Convention.ofNumbers(options.decimalMark(), delimiter);
    this.dateOrder = Convention.ofDates(datePattern);
  }

  void see(Row row) {
    for (int cell = 0; cell < row.size(); cell++) {
      String text = row.text(cell);
      if (!text.isEmpty()) {
        evidenceOf(cell).see(text, row.form(cell), row.line());
      }
    }
  }

  boolean hasValues(int cell) {
    return evidenceOf(cell).hasValues;
  }

  private Evidence evidenceOf(int cell) {
    while (evidence.size() <= cell) {
      evidence.add(new Evidence(datePattern));
    }
    return evidence.get(cell);
  }

  /** The verdict, once every row has been seen. */
  List<TypedColumn> columns(List<Heading> headings) {
    for (Evidence column : evidence) {
      decimalMark.learnFrom(column.numbers);
      dateOrder.learnFrom(column.dates);
    }
    List<String> names = ColumnNames.unique(headings.stream().map(Heading::name).toList());
    for (String wanted : textColumns) {
      if (names.stream().noneMatch(wanted::equalsIgnoreCase)) {
        throw Arguments.refusal(
            "text_columns",
            "among the file's columns, " + String.join(", ", names),
            Cells.show(wanted));
      }
    }
    List<TypedColumn> columns = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Heading heading = headings.get(i);
      if (textColumns.stream().anyMatch(names.get(i)::equalsIgnoreCase)) {
        columns.add(
            new TypedColumn(new FileColumn(names.get(i), FileType.VARCHAR), heading.cell(), null));
        continue;
      }
      Reading reading = judge(evidenceOf(heading.cell()), Cells.showName(names.get(i)));
      FileType otherwise = hasValues(heading.cell()) ? FileType.VARCHAR : heading.typeIfEmpty();
      FileType type = reading == null ? otherwise : reading.type();
      columns.add(new TypedColumn(new FileColumn(names.get(i), type), heading.cell(), reading));
    }
    if (datePattern != null
        && columns.stream()
            .map(column -> column.column().type())
            .noneMatch(type -> type == FileType.DATE || type == FileType.TIMESTAMP)) {
      report.warn("no column has dates that all follow date_format");
    }
    return List.copyOf(columns);
  }

  private @Nullable Reading judge(Evidence column, String name) {
    Reading reading = column.plain.stream().filter(Reading::fitsAll).findFirst().orElse(null);
    if (reading == null && column.numbers.eitherFits()) {
      reading = decimalMark.choose(column.numbers, name, report);
    } else if (reading == null && column.dates.eitherFits()) {
      reading = dateOrder.choose(column.dates, name, report);
    } else if (reading == null) {
      column
          .readings()
          .filter(Reading::hasStrays)
          .max(Comparator.comparingLong(Reading::hits))
          .ifPresent(nearest -> staysText(name, nearest.describeStrays(report)));
    }
    if (reading == null) {
      return null;
    }
    String objection = reading.objection(report);
    if (objection != null) {
      staysText(name, objection);
      return null;
    }
    String caveat = reading.caveat(report);
    if (caveat != null) {
      report.warn("column " + name + " " + caveat);
    }
    return reading;
  }

  private void staysText(String name, String reason) {
    report.warn("column " + name + " stays text: " + reason);
  }

  /** How every reading has fared on one column. */
  private static final class Evidence {
    final List<Reading> plain = new ArrayList<>();
    final Rivals numbers = Rivals.numbers();
    final Rivals dates = Rivals.dates();
    boolean hasValues;

    /** The first {@code liveCount} of these have not given up. */
    private final Reading[] live;

    private int liveCount;

    Evidence(@Nullable DatePattern pattern) {
      if (pattern != null && !pattern.isOrderOnly()) {
        plain.add(PlainReading.inPattern(pattern));
      }
      plain.addAll(
          List.of(PlainReading.booleans(), PlainReading.times(), PlainReading.geometries()));
      live = readings().toArray(Reading[]::new);
      liveCount = live.length;
    }

    Stream<Reading> readings() {
      return Stream.concat(
          plain.stream(),
          Stream.of(numbers.first(), numbers.second(), dates.first(), dates.second()));
    }

    void see(String cell, Form form, long line) {
      hasValues = true;
      if (liveCount == 0) {
        return;
      }
      String text = Cells.trim(cell);
      if (Cells.meansNull(text)) {
        return;
      }
      for (int i = liveCount - 1; i >= 0; i--) {
        if (!live[i].offer(text, form, line)) {
          live[i] = live[--liveCount];
        }
      }
    }
  }
}
