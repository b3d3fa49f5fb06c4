package org.vicinity.cli.script;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vicinity.cli.console.Console;
import org.vicinity.cli.console.Progress;
import org.vicinity.cli.output.Format;
import org.vicinity.cli.output.Printer;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.table.Messages;

/** Runs statements on a connection, and prints their rows, warnings and counts. */
public final class Runner implements AutoCloseable {
  private static final int FETCH_SIZE = 10_000;
  private static final Set<String> BEGINNINGS = Set.of("BEGIN", "START");
  private static final Set<String> ENDINGS = Set.of("COMMIT", "ROLLBACK");
  private static final Set<String> WRITES = Set.of("INSERT", "UPDATE", "DELETE");

  private final Connection connection;
  private final Console console;
  private final boolean quiet;
  private Printer printer;
  private boolean inTransaction;
  private volatile @Nullable Statement running;

  /** A {@code quiet} runner prints no counts or times. The connection stays the caller's. */
  public Runner(Connection connection, Console console, Printer printer, boolean quiet) {
    this.connection = connection;
    this.console = console;
    this.printer = printer;
    this.quiet = quiet;
  }

  /** Runs a script up to its first failure, whose message says where that statement begins. */
  public void run(Script script) throws SQLException, IOException {
    for (Script.Entry entry = script.next(); entry != null; entry = script.next()) {
      try {
        execute(entry.sql());
      } catch (SQLException | VicinityException e) {
        throw new SQLException(
            "%s\n  in the statement at line %s of %s: %s"
                .formatted(
                    e.getMessage(),
                    entry.line(),
                    script.name(),
                    Messages.shorten(entry.sql().replaceAll("\\s+", " "))),
            e);
      }
    }
  }

  /** Runs one statement, which starts with its first word. */
  public void execute(String sql) throws SQLException, IOException {
    String verb = sql.split("\\P{Alpha}", 2)[0].toUpperCase(Locale.ROOT);
    String outcome;
    try (Statement statement = connection.createStatement()) {
      running = statement;
      statement.setFetchSize(FETCH_SIZE);
      try (Progress progress = new Progress(console)) {
        progress.follow(connection);
        outcome = statement.execute(sql) ? print(statement, progress) : count(statement, verb);
        outcome += " (" + progress.elapsed() + ")";
      } finally {
        running = null;
        console.out().flush();
      }
      console.warn(statement.getWarnings());
    }
    inTransaction = BEGINNINGS.contains(verb) || (inTransaction && !ENDINGS.contains(verb));
    if (!quiet) {
      console.say(outcome);
    }
  }

  private String print(Statement statement, Progress progress) throws SQLException, IOException {
    Runnable makeRoom =
        () -> {
          // Rows on the terminal, or a pager there, would be overdrawn.
          if (!console.has(Console.Trait.OUTPUT_IS_FILE)) {
            progress.close();
          }
        };
    try (ResultSet rows = statement.getResultSet()) {
      return Console.rows(printer.print(rows, console.out(), makeRoom));
    }
  }

  private static String count(Statement statement, String verb) throws SQLException {
    long count = statement.getLargeUpdateCount();
    return count > 0 || WRITES.contains(verb) ? Console.rows(count) + " changed" : "Done";
  }

  /** Stops the statement that is running, if any. Any thread may call this. */
  void cancel() throws SQLException {
    Statement statement = running;
    if (statement != null) {
      statement.cancel();
    }
  }

  boolean isInTransaction() {
    return inTransaction;
  }

  void useFormat(Format format) {
    printer = new Printer(format, printer.raw());
  }

  /** Rolls back a transaction that was left open, and says so. */
  @Override
  public void close() throws SQLException {
    if (inTransaction) {
      try (Statement statement = connection.createStatement()) {
        statement.execute("ROLLBACK");
      }
      console.warn("The transaction was not committed, so it has been rolled back");
    }
  }
}
