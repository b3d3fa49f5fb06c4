package org.vicinity.spark;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** A Spark master and its workers, each a process of its own that listens on loopback alone. */
final class StandaloneCluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final String SMALL_JVM =
      "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=128m";

  private final Path home;
  private final List<Process> processes = new ArrayList<>();
  private final List<Process> workers = new ArrayList<>();
  private final Thread onExit = new Thread(this::stopAll);
  private String masterUrl;

  /** Lays out a Spark installation that lacks Vicinity, which must come from the job's jar. */
  StandaloneCluster(Path home) throws IOException {
    this.home = home;
    String sparkJars =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(Path::of)
            .filter(jar -> jar.getFileName().toString().matches("(?!vicinity|fastutil).*\\.jar"))
            .map(jar -> jar.toUri().toString())
            .collect(joining(" "));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, sparkJars);
    Path jar = Files.createDirectories(home.resolve("jars")).resolve("spark.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Port 0 lets the system pick a free one, so the master's log has to say which. */
  void start(int workerCount) throws Exception {
    Process master = launch("master", 256, "org.apache.spark.deploy.master.Master", listening());
    masterUrl = awaitLine(master, "master", "Starting Spark master at (spark://\\S+)").group(1);
    for (int i = 0; i < workerCount; i++) {
      List<String> arguments = new ArrayList<>(listening());
      arguments.addAll(
          List.of(
              "--cores",
              "1",
              "--memory",
              "600m",
              "--work-dir",
              home.resolve("work" + i).toString(),
              masterUrl));
      workers.add(launch("worker" + i, 256, "org.apache.spark.deploy.worker.Worker", arguments));
    }
    for (int i = 0; i < workerCount; i++) {
      awaitLine(workers.get(i), "worker" + i, "Successfully registered with master");
    }
  }

  private static List<String> listening() {
    return List.of("--host", LOOPBACK, "--port", "0", "--webui-port", "0");
  }

  /** Starts spark-submit, whose log is named "driver". No task runs until every worker can. */
  Process submit(List<String> jarAndArguments) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("--master", masterUrl));
    for (String setting :
        List.of(
            "spark.driver.host=" + LOOPBACK,
            "spark.driver.bindAddress=" + LOOPBACK,
            "spark.ui.enabled=false",
            "spark.executor.memory=600m",
            "spark.executor.extraJavaOptions=" + SMALL_JVM,
            "spark.cores.max=" + workers.size(),
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.scheduler.maxRegisteredResourcesWaitingTime=" + PATIENCE.toSeconds() + "s",
            // Small inputs are read in many tasks, so that every executor gets some.
            "spark.sql.files.maxPartitionBytes=128k",
            "spark.shuffle.io.maxRetries=0")) {
      arguments.addAll(List.of("--conf", setting));
    }
    arguments.addAll(jarAndArguments);
    return launch("driver", 600, "org.apache.spark.deploy.SparkSubmit", arguments);
  }

  /** The executors that this cluster's workers are running. */
  List<ProcessHandle> executors() {
    return workers.stream()
        .flatMap(Process::children)
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .toList();
  }

  String log(String name) throws IOException {
    return new String(Files.readAllBytes(home.resolve(name + ".log")), StandardCharsets.UTF_8);
  }

  /** Waits for a match in a process's log, and fails with the log if none comes. */
  Matcher awaitLine(Process process, String name, String regex) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    Pattern pattern = Pattern.compile(regex);
    while (true) {
      boolean mayYetCome = process.isAlive() && Instant.now().isBefore(deadline);
      Matcher matcher = pattern.matcher(log(name));
      if (matcher.find()) {
        return matcher;
      }
      if (!mayYetCome) {
        throw new AssertionError("The %s never logged %s:%n%s".formatted(name, regex, log(name)));
      }
      Thread.sleep(25);
    }
  }

  private Process launch(String name, int heapMegabytes, String mainClass, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(List.of(SMALL_JVM.split(" ")));
    command.addAll(
        List.of(
            "-Xmx" + heapMegabytes + "m",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            home.resolve("jars") + File.separator + "*",
            mainClass));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(home.resolve(name + ".log").toFile());
    builder.environment().keySet().removeIf(variable -> variable.startsWith("SPARK_"));
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_HOSTNAME",
                LOOPBACK,
                "SPARK_LOCAL_DIRS",
                home.resolve("scratch").toString()));
    Process process = builder.start();
    processes.add(process);
    return process;
  }

  @Override
  public void close() {
    stopAll();
    Runtime.getRuntime().removeShutdownHook(onExit);
  }

  /** The master goes first, so that it asks for no new executor. */
  private void stopAll() {
    for (Process process : processes) {
      List<ProcessHandle> family =
          Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
      family.forEach(ProcessHandle::destroyForcibly);
      process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join();
    }
  }
}
