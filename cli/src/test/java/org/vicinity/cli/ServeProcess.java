package org.vicinity.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code vicinity serve} in a JVM of its own, on a free port of loopback. */
record ServeProcess(Process process, String url) implements AutoCloseable {
  /** The database is {@code db} in the folder, and standard error goes to {@code errors} there. */
  static ServeProcess start(Path folder, List<String> javaOptions, String... options)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(javaOptions);
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "serve",
            "--db=" + folder.resolve("db"),
            "--port=0"));
    command.addAll(List.of(options));
    Process process =
        new ProcessBuilder(command).redirectError(folder.resolve("errors").toFile()).start();
    return new ServeProcess(process, process.inputReader().readLine());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
