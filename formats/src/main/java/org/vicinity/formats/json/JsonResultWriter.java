package org.vicinity.formats.json;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.rows.OutputColumn;
import org.vicinity.formats.rows.ResultWriter;

/** A JSON array with an object for each row. */
public final class JsonResultWriter implements ResultWriter {
  private final JsonArrayOutput rows;

  public JsonResultWriter(List<OutputColumn> columns, Writer out) throws IOException {
    rows = new JsonArrayOutput(columns, out, "");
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
