package org.vicinity.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.sql.SQLWarning;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A command's three streams, in UTF-8 whatever the locale. */
public final class Console {
  private static final int BUFFER_BYTES = 1 << 16;

  private final InputStream in;
  private final Writer out;
  private final PrintWriter err;
  private final Predicate<Trait> traits;

  /** What may be true of the streams. Finding out is slow, so it is put off until it matters. */
  public enum Trait {
    INPUT_IS_TERMINAL,
    OUTPUT_IS_FILE,
    ERROR_IS_TERMINAL
  }

  /** A console on any streams, which has the given traits. */
  public Console(InputStream in, OutputStream out, OutputStream err, Set<Trait> traits) {
    this(in, out, err, traits::contains);
  }

  private Console(InputStream in, OutputStream out, OutputStream err, Predicate<Trait> traits) {
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), BUFFER_BYTES);
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    this.traits = traits;
  }

  /** This process's console. It avoids System.out, which would hide a closed pipe or full disk. */
  public static Console standard() {
    return new Console(
        System.in, new FileOutputStream(FileDescriptor.out), System.err, StandardStreams::have);
  }

  public InputStream in() {
    return in;
  }

  /** For result rows. The caller flushes. */
  public Writer out() {
    return out;
  }

  /** For everything else. */
  public PrintWriter err() {
    return err;
  }

  public boolean has(Trait trait) {
    return traits.test(trait);
  }

  /** Prints a message. It may quote a file or a table, whose control characters do no harm. */
  public void say(String message) {
    err.println(printable(message));
  }

  public void warn(String message) {
    say("Warning: " + message);
  }

  /** Prints a chain of warnings. */
  public void warn(@Nullable SQLWarning first) {
    for (SQLWarning warning = first; warning != null; warning = warning.getNextWarning()) {
      warn(String.valueOf(warning.getMessage()));
    }
  }

  public void error(String message) {
    say("Error: " + message);
  }

  /** "1 row" or "1,200 rows". */
  public static String rows(long count) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "row" : "rows");
  }

  static String printable(String message) {
    return message.replaceAll("[\\p{Cc}&&[^\n\t]]", "?");
  }
}
