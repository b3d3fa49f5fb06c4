package org.vicinity.cli.load;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.cli.console.Console;
import org.vicinity.cli.console.Progress;
import org.vicinity.formats.DataFile;
import org.vicinity.formats.ReadOptions;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A file on its way into a table. One statement moves its rows, so all arrive or none do. */
public final class Import {
  private final String path;
  private final ReadOptions options;
  private final DataFile file;
  private final Console console;

  private Import(String path, ReadOptions options, DataFile file, Console console) {
    this.path = path;
    this.options = options;
    this.file = file;
    this.console = console;
  }

  /** Reads the file through. READ_FILE remembers the outcome, and need not do so again. */
  public static Import inspect(String path, ReadOptions options, Console console) {
    try (Progress progress = new Progress(console)) {
      Control control = new Control(Duration.ZERO, progress::advanced);
      return new Import(
          path, options, FileAccess.ANYWHERE.inspect(path, options, control), console);
    }
  }

  /** Stores the rows, and reports what was found. The table's name defaults to the file's. */
  public void into(Connection connection, @Nullable String chosenName, boolean append)
      throws SQLException {
    String name = chosenName != null ? chosenName : Table.nameFor(Path.of(path));
    String target;
    if (append) {
      Table table = Table.read(connection, name);
      List<String> retyped = table.textColumnsTypedOtherwiseIn(file);
      if (!retyped.isEmpty()) {
        // Read as a number, 1.10 would reach a text column as 1.1.
        inspect(path, options.keepingAsText(retyped), console).into(connection, name, true);
        return;
      }
      table.checkAppend(file, console);
      target =
          file.columns().stream()
              .map(column -> Table.quote(column.name()))
              .collect(joining(", ", "INSERT INTO " + Table.quote(name) + " (", ")"));
    } else {
      target = "CREATE TABLE " + Table.quote(name) + " AS";
    }
    try {
      copy(connection, target);
    } catch (SQLException e) {
      if (SqlState.ALREADY_EXISTS.code().equals(e.getSQLState())) {
        throw new VicinityException(
            SqlState.ALREADY_EXISTS,
            name + " already exists. Add to it with --append, or choose another name with --table",
            e);
      }
      throw e;
    }
    console.say(
        "%s %s %s %s"
            .formatted(
                append ? "Appended" : "Loaded",
                Console.rows(file.rowCount()),
                append ? "to" : "into",
                name));
    Summary.lines(file, Table.read(connection, name)).forEach(console::say);
  }

  private void copy(Connection connection, String target) throws SQLException {
    Map<String, @Nullable Object> arguments = new LinkedHashMap<>();
    arguments.put("path", path);
    arguments.put("format", options.format());
    arguments.put("delimiter", options.delimiter());
    arguments.put("encoding", options.encoding());
    arguments.put("header", options.header());
    arguments.put("skip_rows", options.skipRows());
    arguments.put("decimal_mark", options.decimalMark());
    arguments.put("date_format", options.dateFormat());
    arguments.put("on_bad_row", options.onBadRow());
    arguments.put("text_columns", options.textColumns());
    arguments.values().removeIf(Objects::isNull);
    String sql =
        arguments.keySet().stream()
            .map(argument -> argument + " => ?")
            .collect(joining(", ", target + " SELECT * FROM READ_FILE(", ")"));
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      int position = 1;
      for (Object value : arguments.values()) {
        statement.setObject(position++, value);
      }
      try (Progress progress = new Progress(console)) {
        progress.follow(connection);
        statement.execute();
      }
      console.warn(statement.getWarnings());
    }
  }
}
