package org.vicinity.spark;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The functions that run on Spark, and the names of their arguments. */
enum Operator {
  TOP_K_TRIANGLES("k radius distinct_locations lon lat x y geom metric id partitions"),
  COLOCATIONS(
      "radius min_prevalence feature max_size algorithm lon lat x y geom metric id partitions"),
  KNN_CT(
      "node starts k src dst weight directed targets max_distance with_ties include_start if_missing partitions");

  private static final Set<String> WINDOW_OPTIONS = Set.of("last_n", "last_seconds", "order_by");

  private final String arguments;

  Operator(String arguments) {
    this.arguments = arguments;
  }

  List<String> arguments() {
    return List.of(arguments.split(" "));
  }

  /** The argument that a user means by a name, in any case. */
  String argument(String name) {
    String argument = name.toLowerCase(Locale.ROOT);
    if (this == TOP_K_TRIANGLES && WINDOW_OPTIONS.contains(argument)) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED,
          "Option %s is not available on Spark, which has no windows. Filter the rows instead"
              .formatted(argument));
    }
    if (!arguments().contains(argument)) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "%s has no argument named %s. Its arguments are: %s"
              .formatted(this, name, String.join(", ", arguments())));
    }
    return argument;
  }
}
