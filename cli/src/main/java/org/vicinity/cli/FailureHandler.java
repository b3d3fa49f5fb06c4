package org.vicinity.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.sql.SQLException;
import java.util.Locale;
import org.vicinity.cli.console.Console;
import org.vicinity.udf.VicinityException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Turns whatever ends a command early into one message and an exit status. */
final class FailureHandler implements IParameterExceptionHandler, IExecutionExceptionHandler {
  /** What a shell reports for a program that SIGPIPE ended. */
  private static final int CLOSED_PIPE = 141;

  private final Console console;

  FailureHandler(Console console) {
    this.console = console;
  }

  @Override
  public int handleParseException(ParameterException failure, String[] args) {
    CommandLine command = failure.getCommandLine();
    if (args.length == 0) {
      command.usage(console.err());
    } else {
      console.error(String.valueOf(failure.getMessage()).replaceFirst("^Error: ", ""));
      console.say("See " + command.getCommandSpec().qualifiedName() + " --help");
    }
    return ExitCode.USAGE;
  }

  @Override
  public int handleExecutionException(Exception thrown, CommandLine command, ParseResult parsed) {
    Throwable failure = thrown instanceof UncheckedIOException io ? io.getCause() : thrown;
    String message = failure == null ? "" : String.valueOf(failure.getMessage());
    if (failure instanceof IOException) {
      // Java tells a closed pipe from a full disk only by the system's words for it.
      if (IOException.class.equals(failure.getClass())
          && message.toLowerCase(Locale.ROOT).contains("pipe")) {
        return CLOSED_PIPE;
      }
      console.error("Input or output failed: " + message);
    } else if (failure instanceof SQLException
        || failure instanceof VicinityException
        || failure instanceof InvalidPathException) {
      console.error(message);
    } else {
      console.error("Internal error: " + failure);
    }
    return ExitCode.SOFTWARE;
  }
}
