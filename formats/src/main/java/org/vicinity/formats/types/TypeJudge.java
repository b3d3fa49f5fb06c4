package org.vicinity.formats.types;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.rows.FileColumn;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.rows.TablePass.Heading;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.types.NotationChoice.Rivals;
import org.vicinity.udf.Arguments;

/** Gives each column the type that fits every one of its cells, and says why one stays text. */
public final class TypeJudge {
  private final ReadReport report;
  private final @Nullable DatePattern datePattern;
  private final NotationChoice decimalMark;
  private final NotationChoice dateOrder;
  private final List<String> textColumns;
  private final List<ColumnEvidence> evidence = new ArrayList<>();

  public TypeJudge(TypeOptions options, String delimiter, ReadReport report) {
    this.report = report;
    this.textColumns = options.textColumns();
    this.datePattern = options.datePattern();
    this.decimalMark = NotationChoice.ofNumbers(options.decimalMark(), delimiter);
    this.dateOrder = NotationChoice.ofDates(datePattern);
  }

  public void see(TextRow row) {
    for (int cell = 0; cell < row.size(); cell++) {
      String text = row.text(cell);
      if (!text.isEmpty()) {
        evidenceOf(cell).see(text, row.form(cell), row.line());
      }
    }
  }

  public boolean hasValues(int cell) {
    return evidenceOf(cell).hasValues;
  }

  private ColumnEvidence evidenceOf(int cell) {
    while (evidence.size() <= cell) {
      evidence.add(new ColumnEvidence(datePattern));
    }
    return evidence.get(cell);
  }

  /** The verdict, once every row has been seen. */
  public List<TypedColumn> columns(List<Heading> headings) {
    for (ColumnEvidence column : evidence) {
      decimalMark.learnFrom(column.numbers);
      dateOrder.learnFrom(column.dates);
    }
    List<String> names = HeaderNames.unique(headings.stream().map(Heading::name).toList());
    for (String wanted : textColumns) {
      if (names.stream().noneMatch(wanted::equalsIgnoreCase)) {
        throw Arguments.refusal(
            "text_columns",
            "among the file's columns, " + String.join(", ", names),
            CellText.show(wanted));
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
      ColumnReading reading = judge(evidenceOf(heading.cell()), CellText.showName(names.get(i)));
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

  private @Nullable ColumnReading judge(ColumnEvidence column, String name) {
    ColumnReading reading =
        column.plain.stream().filter(ColumnReading::fitsAll).findFirst().orElse(null);
    if (reading == null && column.numbers.eitherFits()) {
      reading = decimalMark.choose(column.numbers, name, report);
    } else if (reading == null && column.dates.eitherFits()) {
      reading = dateOrder.choose(column.dates, name, report);
    } else if (reading == null) {
      column
          .readings()
          .filter(ColumnReading::hasStrays)
          .max(Comparator.comparingLong(ColumnReading::hits))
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
  private static final class ColumnEvidence {
    final List<ColumnReading> plain = new ArrayList<>();
    final Rivals numbers = Rivals.numbers();
    final Rivals dates = Rivals.dates();
    boolean hasValues;

    /** The first {@code liveCount} of these have not given up. */
    private final ColumnReading[] live;

    private int liveCount;

    ColumnEvidence(@Nullable DatePattern pattern) {
      if (pattern != null && !pattern.isOrderOnly()) {
        plain.add(PlainReading.inPattern(pattern));
      }
      plain.addAll(
          List.of(PlainReading.booleans(), PlainReading.times(), PlainReading.geometries()));
      live = readings().toArray(ColumnReading[]::new);
      liveCount = live.length;
    }

    Stream<ColumnReading> readings() {
      return Stream.concat(
          plain.stream(),
          Stream.of(numbers.first(), numbers.second(), dates.first(), dates.second()));
    }

    void see(String cell, Form form, long line) {
      hasValues = true;
      if (liveCount == 0) {
        return;
      }
      String text = CellText.trim(cell);
      if (CellText.meansNull(text)) {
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
