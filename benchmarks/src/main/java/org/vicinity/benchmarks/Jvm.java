package org.vicinity.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Starts child JVMs on our class path. */
final class Jvm {
  /** Several times what any group needs, so that only a hang reaches it. */
  private static final Duration TIME_LIMIT = Duration.ofMinutes(8);

  private Jvm() {}

  /** A fixed heap, touched in advance so that no measurement pays for page faults. */
  static List<String> options(Size size, int heapGigabytes) {
    if (size == Size.TINY) {
      return List.of("-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");
    }
    // The collector is named because Java picks another when it sees one core.
    return List.of(
        "-Xms" + heapGigabytes + "g",
        "-Xmx" + heapGigabytes + "g",
        "-XX:+AlwaysPreTouch",
        "-XX:+UseG1GC");
  }

  static String executable() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** Runs a main class, and returns whether it succeeded in time. */
  static boolean run(List<String> options, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(executable()));
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return succeeds(new ProcessBuilder(command).inheritIO().start());
  }

  /** Waits for a process, and ends it and its children if it hangs. */
  static boolean succeeds(Process process) throws InterruptedException {
    if (process.waitFor(TIME_LIMIT.toSeconds(), TimeUnit.SECONDS)) {
      return process.exitValue() == 0;
    }
    System.err.println("Stopped after " + TIME_LIMIT.toMinutes() + " minutes");
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().waitFor();
    return false;
  }
}
