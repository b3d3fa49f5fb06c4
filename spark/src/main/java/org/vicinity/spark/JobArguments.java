package org.vicinity.spark;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.table.Messages;

/** The job's command line: a function, then {@code --name value} pairs and switches. */
final class JobArguments {
  static final String USAGE =
      """
      Usage: spark-submit [SPARK OPTIONS] vicinity-spark.jar FUNCTION --input PATH --output FOLDER [--NAME VALUE]...

        top_k_triangles --k N
        colocations     --radius R --min-prevalence P
        knn_ct          --k N (--starts PATH | --node ID) [--targets PATH]

      Other options of the SQL function go by name too, as in --distinct-locations or --feature kind.

        --partitions N            The most tasks to divide the work among
        --input-format FORMAT     csv or parquet. Default: parquet if the files are named so, else csv
        --output-format FORMAT    csv or parquet. Default: parquet if the folder is named so, else csv
        --text-columns A,B        Read these CSV columns as text, even if they hold only numbers
        --read-option NAME=VALUE  An option of Spark's reader, such as sep=';'. May be repeated
        --raw                     Write text that looks like a formula to CSV without a leading '
        --overwrite               Replace the output if it exists
      """;

  private static final Set<String> JOB_OPTIONS =
      Set.of(
          "input", "output", "input_format", "output_format", "text_columns", "raw", "overwrite");

  /** These may stand without a value, which is then true. */
  private static final Set<String> SWITCHES =
      Set.of("raw", "overwrite", "distinct_locations", "directed", "with_ties", "include_start");

  /** The formats of the job's files. */
  enum Format {
    CSV,
    PARQUET
  }

  private enum Switch {
    TRUE,
    FALSE
  }

  private final Operator operator;
  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, String> readOptions = new HashMap<>();

  /** Takes one or more words. */
  JobArguments(List<String> words) {
    operator = Messages.choice("FUNCTION", words.get(0).replace('-', '_'), Operator.class);
    int next = 1;
    while (next < words.size()) {
      String word = words.get(next++);
      if (!word.startsWith("--")) {
        throw refusal("Expected an option, such as --input, but found " + Messages.quote(word));
      }
      String name = word.substring(2).replace('-', '_').toLowerCase(Locale.ROOT);
      boolean hasValue = next < words.size() && !words.get(next).startsWith("--");
      if (!hasValue && !SWITCHES.contains(name)) {
        throw refusal("Option " + word + " needs a value");
      }
      set(name, hasValue ? words.get(next++) : "true");
    }
    for (String name : List.of("input", "output")) {
      if (!values.containsKey(name)) {
        throw refusal("Option --" + name + " must be given");
      }
    }
  }

  private void set(String name, String value) {
    if (name.equals("read_option")) {
      int equals = value.indexOf('=');
      if (equals < 1) {
        throw Arguments.refusal("read_option", "NAME=VALUE", Messages.quote(value));
      }
      readOptions.put(value.substring(0, equals), value.substring(equals + 1));
    } else if (values.put(JOB_OPTIONS.contains(name) ? name : operator.argument(name), value)
        != null) {
      throw refusal("Option --" + name.replace('_', '-') + " was given twice");
    }
  }

  private static VicinityException refusal(String problem) {
    return new VicinityException(SqlState.BAD_ARGUMENT, problem + ". See --help");
  }

  Operator operator() {
    return operator;
  }

  String input() {
    return requireNonNull(values.get("input"));
  }

  String output() {
    return requireNonNull(values.get("output"));
  }

  /** The arguments that are the function's rather than the job's. */
  Map<String, String> functionArguments() {
    Map<String, String> arguments = new LinkedHashMap<>(values);
    arguments.keySet().removeAll(JOB_OPTIONS);
    return arguments;
  }

  Map<String, String> readOptions() {
    return readOptions;
  }

  List<String> textColumns() {
    String names = values.get("text_columns");
    return names == null ? List.of() : List.of(names.split(",", -1));
  }

  Optional<Format> format(String option) {
    return Optional.ofNullable(values.get(option))
        .map(text -> Messages.choice(option, text, Format.class));
  }

  boolean isOn(String option) {
    return Messages.choice(option, values.getOrDefault(option, "false"), Switch.class)
        == Switch.TRUE;
  }
}
