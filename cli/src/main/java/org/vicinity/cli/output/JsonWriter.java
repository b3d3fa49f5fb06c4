package org.vicinity.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON array with an object for each row. */
final class JsonWriter implements RowWriter {
  private final JsonRows rows;

  JsonWriter(List<Column> columns, Writer out) throws IOException {
    rows = new JsonRows(columns, out, "");
  }

  @Override
  public void write(@Nullable String[] row) throws IOException {
    rows.nextElement();
    rows.writeObject(row);
  }

  @Override
  public void finish() throws IOException {
    rows.finish("");
  }
}
