package org.vicinity.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints results.
 *
 * @param raw whether CSV may hold text that a spreadsheet would run as a formula
 */
public record Printer(Format format, boolean raw) {
  /**
   * Streams the rows, and returns their count. A query that fails before its first row prints
   * nothing.
   *
   * @param beforeOutput is run once the first row, or the lack of one, is known
   */
  public long print(ResultSet rows, Writer out, Runnable beforeOutput)
      throws SQLException, IOException {
    List<Column> columns = Column.allOf(rows.getMetaData());
    boolean hasRow = rows.next();
    beforeOutput.run();
    RowWriter writer =
        switch (format) {
          case TABLE -> new TableWriter(columns, out);
          case CSV -> new CsvRowWriter(columns, out, raw);
          case JSON -> new JsonWriter(columns, out);
          case GEOJSON -> new GeoJsonWriter(columns, out);
        };
    long count = 0;
    for (; hasRow; hasRow = rows.next()) {
      @Nullable String[] row = new String[columns.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] = columns.get(i).read(rows);
      }
      writer.write(row);
      count++;
    }
    writer.finish();
    return count;
  }
}
