package org.vicinity.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.rows.OutputColumn;

/** What JSON and GeoJSON share: an array with one element a line, and a row as an object. */
public final class JsonArrayOutput {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private final List<OutputColumn> columns;
  private final List<String> keys;
  private final JsonGenerator json;
  private boolean isEmpty = true;

  /** Starts the array, after {@code prefix}. Objects will hold only the given columns. */
  public JsonArrayOutput(List<OutputColumn> columns, Writer out, String prefix) throws IOException {
    this.columns = columns;
    keys = distinctNames(columns);
    json = FACTORY.createGenerator(out).setRootValueSeparator(null);
    json.writeRaw(prefix + "[");
  }

  /** Starts a line, on which the caller writes one element. */
  public JsonGenerator nextElement() throws IOException {
    json.writeRaw(isEmpty ? "\n" : ",\n");
    isEmpty = false;
    return json;
  }

  public void writeObject(@Nullable String[] row) throws IOException {
    json.writeStartObject();
    for (int i = 0; i < columns.size(); i++) {
      OutputColumn column = columns.get(i);
      String value = row[column.index()];
      json.writeFieldName(keys.get(i));
      if (value == null) {
        json.writeNull();
      } else if (column.isBoolean()) {
        json.writeBoolean(Boolean.parseBoolean(value));
      } else if (column.isNumber() && isFinite(value)) {
        json.writeNumber(value);
      } else {
        json.writeString(value);
      }
    }
    json.writeEndObject();
  }

  public void finish(String suffix) throws IOException {
    json.writeRaw((isEmpty ? "]" : "\n]") + suffix + "\n");
    json.flush();
  }

  private static boolean isFinite(String number) {
    return Character.isDigit(number.charAt(number.length() - 1));
  }

  /** A repeated key would hide a column from most readers, so repeats are numbered. */
  private static List<String> distinctNames(List<OutputColumn> columns) {
    Set<String> taken = new HashSet<>(columns.stream().map(OutputColumn::name).toList());
    Set<String> seen = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (OutputColumn column : columns) {
      String name = column.name();
      if (!seen.add(name)) {
        for (int number = 2; !taken.add(name); number++) {
          name = column.name() + "_" + number;
        }
      }
      names.add(name);
    }
    return names;
  }
}
