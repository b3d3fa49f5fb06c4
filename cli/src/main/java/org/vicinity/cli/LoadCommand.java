package org.vicinity.cli;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vicinity.cli.console.Console;
import org.vicinity.cli.load.Import;
import org.vicinity.formats.ReadOptions;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code vicinity load}. */
@Command(
    name = "load",
    description = {
      "Imports a file into the database that --db names, all or nothing.",
      "Whatever no option says is worked out from the file."
    })
final class LoadCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "FILE", description = "Delimited text, xlsx, GeoJSON or a graph.")
  private String file = "";

  @Mixin private DatabaseOptions database = new DatabaseOptions();

  @Option(names = "--table", paramLabel = "NAME", description = "Default: from the file's name.")
  private @Nullable String table;

  @Option(names = "--append", description = "Add to an existing table, matching columns by name.")
  private boolean append;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv, tsv, xlsx, geojson, snap, dimacs or mtx.")
  private @Nullable String format;

  @Option(names = "--delimiter", paramLabel = "TEXT", description = "The text between cells.")
  private @Nullable String delimiter;

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250.")
  private @Nullable String encoding;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first row names the columns.")
  private @Nullable Boolean header;

  @Option(names = "--skip-rows", paramLabel = "N", description = "Lines to pass over at the top.")
  private @Nullable Long skipRows;

  @Option(names = "--decimal-mark", paramLabel = "MARK", description = "A point or a comma.")
  private @Nullable String decimalMark;

  @Option(names = "--date-format", paramLabel = "FORMAT", description = "DMY, MDY or a pattern.")
  private @Nullable String dateFormat;

  @Option(names = "--on-bad-row", paramLabel = "ACTION", description = "error (default) or skip.")
  private @Nullable String onBadRow;

  @Option(names = "--text-columns", paramLabel = "A,B", description = "Columns to keep as written.")
  private @Nullable String textColumns;

  LoadCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws SQLException {
    if (!database.isGiven() || database.isServer()) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "load needs --db with the path of a database"
              + (database.isServer()
                  ? ". A server reads only its own files: share a folder with serve --files, and"
                      + " run CREATE TABLE ... AS SELECT * FROM READ_FILE(...)"
                  : ""));
    }
    ReadOptions options =
        new ReadOptions(
            format,
            delimiter,
            encoding,
            header,
            skipRows,
            decimalMark,
            dateFormat,
            onBadRow,
            textColumns);
    database.requireOtherFile(file);
    // Inspecting comes first, so that a bad file leaves no empty database behind.
    Import load = Import.inspect(file, options, console);
    try (Connection connection = database.connect()) {
      load.into(connection, table, append);
    }
    return ExitCode.OK;
  }
}
