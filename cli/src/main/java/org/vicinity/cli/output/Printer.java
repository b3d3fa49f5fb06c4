package org.vicinity.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.ResultWriters;
import org.vicinity.formats.rows.OutputColumn;
import org.vicinity.formats.rows.ResultWriter;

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
    List<JdbcColumn> columns = JdbcColumn.allOf(rows.getMetaData());
    List<OutputColumn> output = columns.stream().map(JdbcColumn::toOutput).toList();
    boolean hasRow = rows.next();
    beforeOutput.run();
    ResultWriter writer =
        switch (format) {
          case TABLE -> new AlignedTableWriter(output, out);
          case CSV -> ResultWriters.csv(output, out, raw);
          case JSON -> ResultWriters.json(output, out);
          case GEOJSON -> ResultWriters.geoJson(output, out);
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
