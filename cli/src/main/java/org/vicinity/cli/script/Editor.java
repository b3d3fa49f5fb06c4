package org.vicinity.cli.script;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.Terminal;
import sqlline.BuiltInProperty;
import sqlline.DispatchCallback;
import sqlline.SqlLine;
import sqlline.SqlLineOpts;
import sqlline.SqlLineParser;

/** sqlline's line editor, with its history and its completion of keywords, tables and columns. */
final class Editor implements AutoCloseable {
  private final SqlLine sqlLine = new SqlLine();
  private final LineReaderImpl reader;

  /** {@code onInterrupt} hears Ctrl-C whenever no line is being edited. */
  Editor(Connection connection, Runnable onInterrupt) throws IOException, SQLException {
    SqlLineOpts options = sqlLine.getOpts();
    options.set(BuiltInProperty.SILENT, true);
    options.set(BuiltInProperty.AUTO_PAIRING, false);
    options.set(BuiltInProperty.FAST_CONNECT, false);
    options.set(BuiltInProperty.CONNECT_INTERACTION_MODE, "notAskCredentials");
    options.setHistoryFile(historyFile().toString());
    sqlLine.updateCommandHandlers(
        sqlLine.getCommandHandlers().stream()
            .filter(handler -> List.of("connect", "rehash", "history").contains(handler.getName()))
            .toList());
    reader = (LineReaderImpl) sqlLine.getConsoleReader(null, new DefaultHistory());
    reader.setParser(new StatementEnds(sqlLine));
    reader.setCompleter(forStatements(reader.getCompleter()));
    reader.setVariable(LineReader.SECONDARY_PROMPT_PATTERN, "%P > ");
    reader.option(LineReader.Option.CASE_INSENSITIVE, true);
    reader.getTerminal().handle(Terminal.Signal.INT, signal -> onInterrupt.run());
    try (Loan loan = new Loan(connection)) {
      command("!connect " + loan.url());
    }
  }

  /**
   * sqlline declares a suffix that its names lack, so JLine would erase a name's last letter at the
   * next space or semicolon. Its commands are not ours, and are not offered.
   */
  private static Completer forStatements(Completer sqlLines) {
    return (reader, line, candidates) -> {
      if (!isCommand(line.line())) {
        sqlLines.complete(reader, line, candidates);
        candidates.replaceAll(
            c -> new Candidate(c.value(), c.displ(), null, c.descr(), null, null, c.complete()));
      }
    };
  }

  private static Path historyFile() {
    String chosen = System.getenv("VICINITY_HISTORY");
    Path file =
        chosen != null
            ? Path.of(chosen)
            : Path.of(System.getProperty("user.home"), ".vicinity_history");
    try {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } catch (IOException | UnsupportedOperationException e) {
      // It exists already, or cannot be made private. The shell works either way.
    }
    return file;
  }

  static boolean isCommand(String input) {
    return input.stripLeading().startsWith("!");
  }

  /** Reads a command, or as many lines as finish a statement. */
  String read(String prompt) {
    return reader.readLine(prompt);
  }

  /** Makes completion look at the tables again. */
  void refreshNames() {
    command("!rehash");
  }

  void printHistory() {
    command("!history");
  }

  private void command(String line) {
    sqlLine.runCommands(List.of(line), new DispatchCallback());
  }

  @Override
  public void close() throws IOException {
    reader.getTerminal().close();
  }

  /** Ends input where a script's statement ends. sqlline would take any backslash for an escape. */
  private static final class StatementEnds extends SqlLineParser {
    StatementEnds(SqlLine sqlLine) {
      super(sqlLine);
    }

    @Override
    public ParsedLine parse(String input, int cursor, ParseContext context) {
      if (context != ParseContext.COMPLETE && !isCommand(input) && isUnfinished(input)) {
        throw new EOFError(-1, -1, "The statement goes on", "");
      }
      return parseState(input, cursor, context);
    }

    private static boolean isUnfinished(String input) {
      try {
        return Script.of("the input", input).endsWithinStatement();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
