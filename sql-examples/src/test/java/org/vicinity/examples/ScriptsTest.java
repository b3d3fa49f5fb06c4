package org.vicinity.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScriptsTest {
  private static final String MEMORY = "jdbc:vicinity:mem:";

  static List<Path> scripts() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("scripts"))) {
      return files.filter(file -> file.toString().endsWith(".iq")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void givesItsRecordedResults(Path script) throws IOException {
    String recorded = Files.readString(script).replace("\r\n", "\n");

    String transcript = Scripts.replay(recorded, MEMORY);

    Path actual = Path.of("target").resolve(script);
    Files.createDirectories(actual.getParent());
    Files.writeString(actual, transcript);
    assertThat(transcript).as("compare %s with %s", script, actual).isEqualTo(recorded);
    assertThat(recorded).as("no failure was recorded as a result").doesNotContain("\n\tat ");
  }

  @Test
  void aWrongResultIsNotEchoed() {
    String script = "!use town\nSELECT COUNT(*) AS n FROM places WHERE id < 4;\nn\n2\n!ok\n";

    assertThat(Scripts.replay(script, MEMORY)).isEqualTo(script.replace("\n2\n", "\n3\n"));
  }
}
