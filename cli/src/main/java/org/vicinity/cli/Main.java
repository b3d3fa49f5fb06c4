package org.vicinity.cli;

import java.util.Arrays;
import java.util.Objects;
import org.vicinity.cli.console.Console;
import org.vicinity.cli.serve.AddUserCommand;
import org.vicinity.cli.serve.ServeCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code vicinity} command. */
@Command(
    name = "vicinity",
    description = "Answers \"what is near what\" in SQL.",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    scope = ScopeType.INHERIT)
public final class Main {
  private Main() {}

  /** Runs a subcommand and exits with its status. */
  public static void main(String[] args) {
    System.exit(run(Console.standard(), args));
  }

  static int run(Console console, String... args) {
    if (wereMisread(args)) {
      console.error("An argument has characters that this locale lacks. Set LC_ALL=C.UTF-8");
      return ExitCode.USAGE;
    }
    FailureHandler failures = new FailureHandler(console);
    CommandLine command =
        new CommandLine(new Main())
            .addSubcommand(new DemoCommand(console))
            .addSubcommand(new SqlCommand(console))
            .addSubcommand(new LoadCommand(console))
            .addSubcommand(new ServeCommand())
            .addSubcommand(new AddUserCommand());
    return command
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(failures)
        .setExecutionExceptionHandler(failures)
        .execute(args);
  }

  /** Java decodes arguments by the locale, and silently replaces what does not fit. */
  private static boolean wereMisread(String[] args) {
    return !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))
        && Arrays.stream(args).anyMatch(argument -> argument.indexOf('\uFFFD') >= 0);
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Vicinity " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
