package org.vicinity.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Set;
import org.vicinity.cli.console.Console;

/** What one run of the command left behind. */
record Run(int status, String out, String err) {
  static Run of(String... args) {
    return withInput("", args);
  }

  static Run withInput(String input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, Set.of());
    int status = Main.run(console, args);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The output of a run that must have succeeded. */
  String rows() {
    assertThat(status).as(err).isZero();
    return out;
  }

  /** The messages of a run that must have failed, and without a stack trace. */
  String failure() {
    assertThat(status).as(out).isNotZero();
    assertThat(err).doesNotContain("\tat ", "Exception");
    return err;
  }
}
