package org.vicinity.formats.types;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.rows.FileColumn;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.rows.TablePass.Heading;
import org.vicinity.udf.Arguments;

/** Gives each column the type that fits every one of its cells, and says why one stays text. */
public final class TypeJudge {
  private final ReadReport report;
  private final @Nullable DatePattern datePattern;
  private final NotationChoice decimalMark;
  private final NotationChoice dateOrder;
  private final List<String> textColumns;

  public TypeJudge(TypeOptions options, String delimiter, ReadReport report) {
    this.report = report;
    this.textColumns = options.textColumns();
    this.datePattern = options.datePattern();
    this.decimalMark = NotationChoice.ofNumbers(options.decimalMark(), delimiter);
    this.dateOrder = NotationChoice.ofDates(datePattern);
  }

  /** The verdict, on the evidence of every row. */
  public List<TypedColumn> columns(TableEvidence evidence, List<Heading> headings) {
    for (ColumnEvidence column : evidence.columns()) {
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
      ColumnReading reading =
          judge(evidence.column(heading.cell()), CellText.showName(names.get(i)));
      FileType otherwise =
          evidence.hasValues(heading.cell()) ? FileType.VARCHAR : heading.typeIfEmpty();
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
}
