package org.vicinity.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code vicinity} command. */
@Command(
    name = "vicinity",
    description = "Answers \"what is near what\" in SQL.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {})
public final class Main {
  private Main() {}

  /** Runs a subcommand and exits with its status. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }
}
