package org.vicinity.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.cli.console.Console;
import org.vicinity.cli.output.Format;
import org.vicinity.cli.output.Printer;
import org.vicinity.cli.script.Runner;
import org.vicinity.cli.script.Script;
import org.vicinity.cli.script.Shell;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code vicinity sql}. */
@Command(
    name = "sql",
    description = {
      "Runs statements, or opens a shell.",
      "With neither -e nor -f it reads standard input. Without --db it works in memory."
    })
final class SqlCommand implements Callable<Integer> {
  private static final String STANDARD_INPUT = "standard input";

  private final Console console;

  @Mixin private DatabaseOptions database = new DatabaseOptions();

  @ArgGroup(multiplicity = "0..*")
  private List<Source> sources = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "One of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  private Format format = Format.TABLE;

  @Option(
      names = "--raw",
      description = "In CSV, put no apostrophe before text that looks like a formula.")
  private boolean raw;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print no counts or times.")
  private boolean quiet;

  /** One -e or one -f. They run in the order given. */
  private static final class Source {
    @Option(names = "-e", paramLabel = "SQL", description = "Statements to run.")
    @Nullable String text;

    @Option(names = "-f", paramLabel = "FILE", description = "A script to run; - is the input.")
    String file = "-";

    boolean isFile() {
      return text == null && !file.equals("-");
    }
  }

  SqlCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws SQLException, IOException {
    sources.stream().filter(Source::isFile).forEach(source -> requireReadable(source.file));
    try (Connection connection = database.connect();
        Runner runner = new Runner(connection, console, new Printer(format, raw), quiet)) {
      console.warn(connection.getWarnings());
      if (!sources.isEmpty()) {
        runSources(runner);
      } else if (console.has(Console.Trait.INPUT_IS_TERMINAL)) {
        new Shell(connection, runner, console).run();
      } else {
        runner.run(Script.of(STANDARD_INPUT, console.in()));
      }
    }
    return ExitCode.OK;
  }

  private void runSources(Runner runner) throws SQLException, IOException {
    int texts = 0;
    for (Source source : sources) {
      if (source.text != null) {
        runner.run(Script.of("-e number " + ++texts, source.text));
      } else if (source.isFile()) {
        FileAccess.requireNotOpenDatabase(Path.of(source.file), source.file);
        try (InputStream in = Files.newInputStream(Path.of(source.file))) {
          runner.run(Script.of(source.file, in));
        }
      } else {
        runner.run(Script.of(STANDARD_INPUT, console.in()));
      }
    }
  }

  /** A misspelt name must be found before the scripts ahead of it change anything. */
  private static void requireReadable(String file) {
    Path path = Path.of(file);
    if (!Files.isReadable(path) || Files.isDirectory(path)) {
      String fault =
          !Files.exists(path)
              ? "does not exist"
              : Files.isDirectory(path) ? "is a folder" : "may not be read";
      throw new VicinityException(SqlState.FILE_NOT_FOUND, "The script " + file + " " + fault);
    }
  }
}
