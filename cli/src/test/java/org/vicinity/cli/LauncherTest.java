package org.vicinity.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a mock checkout, with scripts that stand in for Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class LauncherTest {
  private static final String TOOLS =
      "readlink dirname ls cksum cut find head sed ln rm mv mkdir sleep ps locale";
  private static final String JAVA =
      """
      case $1 in
        -version) echo 'openjdk version "%s"' >&2 ;;
        -XX:ArchiveClassesAtExit=*) sleep 0.05; echo classes > "${1#*=}"; echo noise ;;
        *) printf '%%s\\n' "pid $$" "$(pwd -P)" "$@" ;;
      esac
      """;
  private static final String MAVEN =
      "echo built >> builds; echo noise; sleep 0.2; echo jar > cli/target/vicinity.jar";

  @TempDir Path folder;
  private Path checkout;
  private Path bin;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void makeCheckout() throws IOException {
    folder = folder.toRealPath();
    checkout = Files.createDirectories(folder.resolve("my checkout"));
    bin = Files.createDirectories(folder.resolve("bin"));
    Files.createDirectories(checkout.resolve("udf/src/main"));
    Files.copy(
        Path.of("../vicinity"), checkout.resolve("vicinity"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(bin.resolve("vicinity"), Path.of("../my checkout/vicinity"));
    for (String tool : TOOLS.split(" ", -1)) {
      install(tool, "PATH=/usr/bin:/bin exec " + tool + " \"$@\"");
    }
    install("java", JAVA.formatted("17.0.1"));
    install("mvn", MAVEN);
    environment.put("PATH", bin.toString());
  }

  private void install(String name, String script) throws IOException {
    Path file = Files.writeString(bin.resolve(name), "#!/bin/sh\n" + script);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Process start(String... args) throws IOException {
    List<String> command = new ArrayList<>(List.of(bin.resolve("vicinity").toString()));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder.start();
  }

  private static Run finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  @Test
  void becomesJavaInTheUsersFolderWithTheirArgumentsAndOptions() throws Exception {
    environment.put("JAVA_OPTS", "-Xmx1g -Da=*");
    environment.put("VICINITY_OPTS", "-Xmx2g");

    Process process = start("sql", "-e", "SELECT * FROM t", "");
    List<String> lines = finish(process).rows().lines().toList();

    assertThat(lines)
        .startsWith("pid " + process.pid(), folder.toString())
        .anyMatch(line -> line.startsWith("-XX:SharedArchiveFile=" + checkout))
        .containsSequence("-Xmx1g", "-Da=*", "-Xmx2g", "-jar")
        .endsWith(checkout + "/cli/target/vicinity.jar", "sql", "-e", "SELECT * FROM t", "");
  }

  @Test
  void buildsOnceForTwoLaunchesAndAgainAfterAChange() throws Exception {
    for (Process process : List.of(start(), start())) {
      assertThat(finish(process).rows()).doesNotContain("noise");
    }
    assertThat(finish(start()).err()).isEmpty();
    assertThat(builds()).isEqualTo(1);

    Files.writeString(checkout.resolve("udf/src/main/New.java"), "");
    finish(start()).rows();

    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void distrustsTheJarOfAFailedOrKilledBuild() throws Exception {
    install("mvn", MAVEN + "; exit 1");
    assertThat(finish(start()).failure()).contains("noise", "the build failed");
    assertThat(checkout.resolve("cli/target")).isEmptyDirectory();

    install("mvn", MAVEN);
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    Files.writeString(checkout.resolve("cli/target/vicinity.jar"), "half");
    Files.createSymbolicLink(
        checkout.resolve("cli/target/launcher.lock"), Path.of(Long.toString(ended.pid())));
    finish(start()).rows();

    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void runsAnOldBuildWhereItCannotMakeANewOne() throws Exception {
    finish(start()).rows();
    Files.setLastModifiedTime(
        checkout.resolve("cli/target/vicinity.jar"), FileTime.from(Instant.EPOCH));
    Files.delete(bin.resolve("mvn"));

    Run run = finish(start());

    assertThat(run.rows()).contains("vicinity.jar");
    assertThat(run.err()).contains("running the old build");
  }

  @Test
  void saysWhatIsMissing() throws Exception {
    Files.delete(bin.resolve("mvn"));
    assertThat(finish(start()).failure()).contains("Maven was not found");

    install("java", JAVA.formatted("1.8.0"));
    assertThat(finish(start()).failure()).contains("not Java 17 or newer");

    Files.delete(bin.resolve("java"));
    assertThat(finish(start()).failure()).contains("Java was not found");

    environment.put("JAVA_HOME", "/nowhere");
    assertThat(finish(start()).failure()).contains("JAVA_HOME is /nowhere");
  }
}
