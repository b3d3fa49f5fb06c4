package org.vicinity.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.vicinity.server.Users;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vicinity add-user}. The password is never an argument, which other users could see. */
@Command(
    name = "add-user",
    description =
        "Adds a user of the server, or changes a password. It asks for the password, or reads it from standard input.")
@SuppressWarnings("NullAway.Init") // Picocli fills in the fields.
public final class AddUserCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NAME", description = "The user's name.")
  private String name;

  @Option(
      names = "--users",
      required = true,
      paramLabel = "FILE",
      description = "The users file, created if absent.")
  private Path file;

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Users.add(file, name, readPassword());
    spec.commandLine()
        .getErr()
        .printf("Saved %s in %s. A server reads it when it starts.%n", name, file)
        .flush();
    return 0;
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  private static String readPassword() throws IOException {
    Console console = System.console();
    if (console == null) {
      return Objects.toString(
          new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "");
    }
    char[] password = console.readPassword("Password: ");
    if (password == null || !Arrays.equals(password, console.readPassword("Again: "))) {
      throw new VicinityException(SqlState.BAD_ARGUMENT, "The two passwords differ");
    }
    return new String(password);
  }
}
