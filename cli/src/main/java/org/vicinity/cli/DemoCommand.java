package org.vicinity.cli;

import java.io.IOException;
import java.io.Writer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.vicinity.cli.console.Console;
import org.vicinity.cli.output.Format;
import org.vicinity.cli.output.Printer;
import org.vicinity.cli.script.Runner;
import org.vicinity.examples.Demo;
import org.vicinity.examples.Town;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** {@code vicinity demo}. */
@Command(
    name = "demo",
    description = {
      "Shows the three main functions on a synthetic town.",
      "With --db the town's tables are kept."
    })
final class DemoCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private DatabaseOptions database = new DatabaseOptions();

  DemoCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws SQLException, IOException {
    Writer out = console.out();
    try (Connection connection = database.connect();
        Runner runner = new Runner(connection, console, new Printer(Format.TABLE, false), true)) {
      Town town = Town.generate();
      town.store(connection);
      out.append(town.describe());
      for (Demo.Question question : Demo.QUESTIONS) {
        out.append("\n-- ").append(question.words()).append('\n');
        out.append(question.sql()).append(";\n\n");
        runner.execute(question.sql());
      }
    }
    console.say(
        database.isGiven()
            ? "\nThe town is saved. Query it with vicinity sql and the same --db."
            : "\nTo ask your own questions: ./vicinity demo --db town && ./vicinity sql --db town");
    return ExitCode.OK;
  }
}
