package org.vicinity.spark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.vicinity.spark.JobArguments.Format;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The entry point for spark-submit: runs one function from files to a folder of files. */
public final class Job {
  private static final Set<String> TABLE_ARGUMENTS = Set.of("starts", "targets");

  private final SparkSession session;
  private final JobArguments arguments;

  private Job(SparkSession session, JobArguments arguments) {
    this.session = session;
    this.arguments = arguments;
  }

  /** Takes the arguments that {@code --help} describes. */
  public static void main(String[] args) throws IOException {
    int status = run(List.of(args), () -> SparkSession.builder().getOrCreate(), System.err);
    if (status != 0) {
      System.exit(status);
    }
    var session = SparkSession.getDefaultSession();
    if (session.isDefined()) {
      session.get().stop();
    }
  }

  /** Returns the exit status. Starts no session for a command line that cannot work. */
  static int run(List<String> words, Supplier<SparkSession> sessions, PrintStream messages)
      throws IOException {
    if (words.isEmpty() || words.contains("--help")) {
      messages.print(JobArguments.USAGE);
      return words.isEmpty() ? 1 : 0;
    }
    try {
      JobArguments arguments = new JobArguments(words);
      new Job(sessions.get(), arguments).execute(messages);
      return 0;
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      Optional<String> explanation = explain(e);
      if (explanation.isEmpty()) {
        throw e;
      }
      messages.println("Error: " + explanation.get());
      return 1;
    }
  }

  /** The message of a failure that is the input's fault, and needs no stack trace. */
  private static Optional<String> explain(Exception failure) {
    Optional<String> refusal = Tasks.refusalBehind(failure).map(Throwable::getMessage);
    boolean aboutFiles =
        failure instanceof AnalysisException
            || (failure instanceof SparkThrowable spark
                && String.valueOf(spark.getCondition()).startsWith("FAILED_READ_FILE"));
    if (refusal.isPresent() || !aboutFiles) {
      return refusal;
    }
    return Optional.of(
        Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
            .map(Throwable::getMessage)
            .distinct()
            .collect(joining("\n  ")));
  }

  private void execute(PrintStream messages) throws IOException {
    boolean overwrite = arguments.isOn("overwrite");
    boolean guardFormulas = !arguments.isOn("raw");
    Path output = new Path(arguments.output());
    Format format = arguments.format("output_format").orElse(formatNamed(output));
    if (!overwrite && fileSystem(output).exists(output)) {
      throw new VicinityException(
          SqlState.ALREADY_EXISTS,
          "The output %s exists. Choose another, or pass --overwrite"
              .formatted(arguments.output()));
    }
    Query query = new Query(arguments.operator(), read(arguments.input()));
    for (Map.Entry<String, String> option : arguments.functionArguments().entrySet()) {
      boolean isTable = TABLE_ARGUMENTS.contains(option.getKey());
      query.option(option.getKey(), isTable ? read(option.getValue()) : option.getValue());
    }
    Dataset<Row> result =
        query
            .onWarning(warning -> messages.println("Warning: " + warning))
            .onProgress(messages::println)
            .run();
    DataFrameWriter<Row> writer =
        format == Format.CSV
            ? CsvFiles.writer(result, guardFormulas)
            : result.write().format("parquet");
    writer.mode(overwrite ? SaveMode.Overwrite : SaveMode.ErrorIfExists).save(arguments.output());
    messages.println("Wrote " + arguments.output());
  }

  private Dataset<Row> read(String path) throws IOException {
    List<FileStatus> found = matches(path);
    if (found.isEmpty()) {
      throw new VicinityException(SqlState.FILE_NOT_FOUND, "The input " + path + " does not exist");
    }
    Path output = new Path(arguments.output());
    OutputGuard guard = new OutputGuard(output, fileSystem(output));
    for (FileStatus input : found) {
      guard.refuseIfItHolds(input.getPath());
    }
    Format format = arguments.format("input_format").orElse(formatOf(found.get(0)));
    Dataset<Row> table =
        format == Format.CSV
            ? CsvFiles.read(session, path, arguments.textColumns(), arguments.readOptions())
            : session.read().options(arguments.readOptions()).parquet(path);
    // Only Spark knows which of a folder's files it reads.
    for (String file : table.inputFiles()) {
      guard.refuseIfItHolds(new Path(URI.create(file)));
    }
    return table;
  }

  private Format formatOf(FileStatus input) throws IOException {
    if (input.isFile() || formatNamed(input.getPath()) == Format.PARQUET) {
      return formatNamed(input.getPath());
    }
    var files = fileSystem(input.getPath()).listFiles(input.getPath(), true);
    while (files.hasNext()) {
      Path file = files.next().getPath();
      if (!file.getName().startsWith("_") && !file.getName().startsWith(".")) {
        return formatNamed(file);
      }
    }
    return Format.CSV;
  }

  private static Format formatNamed(Path path) {
    return path.getName().toLowerCase(Locale.ROOT).endsWith(".parquet")
        ? Format.PARQUET
        : Format.CSV;
  }

  private List<FileStatus> matches(String pattern) throws IOException {
    Path path = new Path(pattern);
    FileStatus[] found = fileSystem(path).globStatus(path);
    return found == null ? List.of() : List.of(found);
  }

  private FileSystem fileSystem(Path path) throws IOException {
    return path.getFileSystem(session.sparkContext().hadoopConfiguration());
  }
}
