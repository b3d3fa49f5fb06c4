package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Parameter.Kind.BOOLEAN;
import static org.vicinity.adapter.function.Parameter.Kind.TEXT;
import static org.vicinity.adapter.function.Parameter.Kind.WHOLE_NUMBER;

import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.type.Columns;
import org.vicinity.formats.DataFile;
import org.vicinity.formats.ReadOptions;
import org.vicinity.storage.Column;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.column.Parts;

/** READ_FILE. The file decides the result's columns, so every argument is needed while planning. */
final class ReadFileFunction implements NativeFunction {
  private static final Parameter PATH = Parameter.of("path", TEXT).asConstant();
  private static final Parameter FORMAT = guessed("format", TEXT);
  private static final Parameter DELIMITER = guessed("delimiter", TEXT);
  private static final Parameter ENCODING = guessed("encoding", TEXT);
  private static final Parameter HEADER = guessed("header", BOOLEAN);
  private static final Parameter SKIP_ROWS = guessed("skip_rows", WHOLE_NUMBER);
  private static final Parameter DECIMAL_MARK = guessed("decimal_mark", TEXT);
  private static final Parameter DATE_FORMAT = guessed("date_format", TEXT);
  private static final Parameter ON_BAD_ROW =
      Parameter.of("on_bad_row", TEXT).orElse("'error'").asConstant();

  private static final Parameter TEXT_COLUMNS =
      Parameter.of("text_columns", TEXT).orElse("none").asConstant();

  private static final Signature SIGNATURE =
      new Signature(
          "READ_FILE",
          List.of(PATH),
          List.of(
              FORMAT,
              DELIMITER,
              ENCODING,
              HEADER,
              SKIP_ROWS,
              DECIMAL_MARK,
              DATE_FORMAT,
              ON_BAD_ROW,
              TEXT_COLUMNS),
          List.of(),
          "The rows of a delimited, GeoJSON, Excel or graph file, with names and types inferred",
          "SELECT * FROM READ_FILE('places.csv')");

  private static Parameter guessed(String name, Parameter.Kind kind) {
    return Parameter.of(name, kind).orElse("guessed from the file").asConstant();
  }

  @Override
  public Signature signature() {
    return SIGNATURE;
  }

  @Override
  public BoundFunction bind(FunctionCall call) {
    String path = call.constant(PATH, String.class);
    if (path == null) {
      throw Arguments.refusal(PATH.name(), "a file's path", "NULL");
    }
    ReadOptions options =
        new ReadOptions(
            call.constant(FORMAT, String.class),
            call.constant(DELIMITER, String.class),
            call.constant(ENCODING, String.class),
            call.constant(HEADER, Boolean.class),
            call.constant(SKIP_ROWS, Long.class),
            call.constant(DECIMAL_MARK, String.class),
            call.constant(DATE_FORMAT, String.class),
            call.constant(ON_BAD_ROW, String.class),
            call.constant(TEXT_COLUMNS, String.class));
    DataFile file = call.files().inspect(path, options, call.control());
    List<Column> columns =
        file.columns().stream()
            .map(
                column ->
                    Columns.of(column.name(), SqlTypeName.valueOf(column.type().name()), true))
            .toList();
    return new BoundFunction(
        columns,
        Map.of(),
        Map.of(PATH.name(), path),
        false,
        invocation -> read(file, path, invocation));
  }

  private static Rows read(DataFile file, String path, Invocation call) {
    file.warnings().forEach(call::warn);
    Control control = call.execution().control();
    String task = "Reading " + path;
    return new BatchRows(
        Parts.ofEach(file.batches((done, total) -> control.advanced(task, done, total)), false));
  }
}
