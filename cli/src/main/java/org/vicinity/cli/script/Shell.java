package org.vicinity.cli.script;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import org.jline.reader.EndOfFileException;
import org.jline.reader.UserInterruptException;
import org.vicinity.cli.console.Console;
import org.vicinity.cli.output.Format;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The interactive shell. Statements run and print exactly as they do in a script. */
public final class Shell {
  private static final String HELP =
      """
      End a statement with a semicolon. Tab completes, the arrows and Ctrl-R search the history,
      and Ctrl-C cancels.

        !tables          List the tables and views
        !columns TABLE   List a table's columns
        !functions       List Vicinity's functions, with an example of each
        !format FORMAT   Print results as table, csv, json or geojson
        !history         List earlier input
        !quit            Leave, as Ctrl-D does\
      """;

  private final Connection connection;
  private final Runner runner;
  private final Console console;

  public Shell(Connection connection, Runner runner, Console console) {
    this.connection = connection;
    this.runner = runner;
    this.console = console;
  }

  /** Returns when the user leaves. */
  public void run() throws IOException, SQLException {
    try (Editor editor = new Editor(connection, this::cancel)) {
      console.say("Vicinity. End statements with a semicolon; !help lists the commands.");
      while (true) {
        try {
          String input = editor.read(runner.isInTransaction() ? "vicinity*> " : "vicinity> ");
          if (!Editor.isCommand(input)) {
            runStatements(input, editor);
          } else if (!runCommand(input, editor)) {
            return;
          }
        } catch (UserInterruptException e) {
          // Ctrl-C at the prompt only discards what was typed.
        } catch (EndOfFileException e) {
          return;
        } catch (SQLException | VicinityException e) {
          console.error(String.valueOf(e.getMessage()));
        }
      }
    }
  }

  private void runStatements(String input, Editor editor) throws IOException, SQLException {
    Script script = Script.of("the input", input);
    for (Script.Entry entry = script.next(); entry != null; entry = script.next()) {
      runner.execute(entry.sql());
      if (entry.sql().matches("(?is)(CREATE|DROP|ROLLBACK)\\b.*")) {
        editor.refreshNames();
      }
    }
  }

  /** Returns whether the shell goes on. */
  private boolean runCommand(String input, Editor editor) throws IOException, SQLException {
    List<String> words = List.of(input.strip().replaceAll("^!|\\s*;$", "").split("\\s+", 2));
    String argument = words.size() > 1 ? words.get(1) : "";
    switch (words.get(0)) {
      case "quit", "q", "exit" -> {
        return false;
      }
      case "help" -> console.say(HELP);
      case "tables" -> listTables();
      case "columns", "describe" -> listColumns(argument);
      case "functions" -> runner.execute("SELECT name, example FROM SYS.FUNCTIONS");
      case "format" -> runner.useFormat(formatNamed(argument));
      case "history" -> editor.printHistory();
      default -> console.error("There is no command !" + words.get(0) + ". Try !help");
    }
    return true;
  }

  private void listTables() throws SQLException {
    try (ResultSet tables = connection.getMetaData().getTables(null, null, "%", null)) {
      while (tables.next()) {
        list(
            tables.getString("TABLE_SCHEM") + "." + tables.getString("TABLE_NAME"),
            tables.getString("TABLE_TYPE"));
      }
    }
  }

  private void listColumns(String table) throws SQLException {
    if (table.isEmpty()) {
      throw new VicinityException(SqlState.BAD_ARGUMENT, "!columns needs a table's name");
    }
    try (Statement statement = connection.createStatement();
        ResultSet none = statement.executeQuery("SELECT * FROM " + table + " LIMIT 0")) {
      ResultSetMetaData columns = none.getMetaData();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        list(columns.getColumnLabel(i), columns.getColumnTypeName(i));
      }
    }
  }

  private void list(String name, String type) {
    console.say("  %-30s %s".formatted(name, type));
  }

  private static Format formatNamed(String name) {
    return Arrays.stream(Format.values())
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new VicinityException(
                    SqlState.BAD_ARGUMENT,
                    "!format needs one of " + Arrays.toString(Format.values())));
  }

  private void cancel() {
    try {
      runner.cancel();
    } catch (SQLException e) {
      console.error(String.valueOf(e.getMessage()));
    }
  }
}
