package org.vicinity.cli.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vicinity.cli.console.Console.Trait;

/** Finds out what this process's streams are connected to. */
final class StandardStreams {
  private static final Map<Trait, Boolean> KNOWN = new ConcurrentHashMap<>();

  private StandardStreams() {}

  static boolean have(Trait trait) {
    return KNOWN.computeIfAbsent(trait, StandardStreams::probe);
  }

  private static boolean probe(Trait trait) {
    return switch (trait) {
      case INPUT_IS_TERMINAL -> isTerminal(0);
      case OUTPUT_IS_FILE -> Files.isRegularFile(Path.of("/dev/stdout"));
      case ERROR_IS_TERMINAL -> isTerminal(2) && !"dumb".equals(System.getenv("TERM"));
    };
  }

  /** Java can tell only whether input and output are both terminals, so POSIX is asked first. */
  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, on Java 17 to 21.
  private static boolean isTerminal(int descriptor) {
    try {
      ProcessBuilder test = new ProcessBuilder("test", "-t", Integer.toString(descriptor));
      return test.inheritIO().start().waitFor() == 0;
    } catch (IOException e) {
      return System.console() != null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
