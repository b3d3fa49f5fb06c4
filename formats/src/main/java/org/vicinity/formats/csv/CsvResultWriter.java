package org.vicinity.formats.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.rows.OutputColumn;
import org.vicinity.formats.rows.ResultWriter;
import org.vicinity.udf.table.FormulaGuard;

/** CSV with a header. As in PostgreSQL, NULL is an empty cell and empty text is {@code ""}. */
public final class CsvResultWriter implements ResultWriter {
  private final List<OutputColumn> columns;
  private final CsvWriter csv;
  private final boolean raw;

  public CsvResultWriter(List<OutputColumn> columns, Writer out, boolean raw) {
    this.columns = columns;
    this.raw = raw;
    csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new Quoting())
            .bufferSize(0)
            .build(out);
    csv.writeRecord(columns.stream().map(column -> asText(column.name())).toList());
  }

  @Override
  public void write(@Nullable String[] row) {
    for (int i = 0; i < row.length; i++) {
      String value = row[i];
      if (value != null && !columns.get(i).isNumber()) {
        row[i] = asText(value);
      }
    }
    csv.writeRecord(row);
  }

  @Override
  public void finish() {}

  private String asText(String text) {
    return raw ? text : FormulaGuard.apply(text);
  }

  /** Quotes, beyond what CSV demands, whatever a reader might trim or split at. */
  private static final class Quoting implements QuoteStrategy {
    @Override
    public boolean quoteEmpty(int line, int field) {
      return true;
    }

    @Override
    public boolean quoteValue(int line, int field, String value) {
      return value.indexOf(';') >= 0
          || value.indexOf('\t') >= 0
          || value.startsWith(" ")
          || value.endsWith(" ");
    }
  }
}
