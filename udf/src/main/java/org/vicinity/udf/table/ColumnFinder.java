package org.vicinity.udf.table;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Finds the position of the column that an option names or implies. */
public final class ColumnFinder {
  public static final List<String> ID_NAMES = List.of("id");
  public static final List<String> FEATURE_NAMES = List.of("feature", "category", "type", "kind");

  private final List<String> columns;
  private final Map<String, String> named;

  /**
   * Creates a finder.
   *
   * @param named for each column option that the call has, the name that it gives
   */
  public ColumnFinder(List<String> columns, Map<String, String> named) {
    this.columns = List.copyOf(columns);
    this.named = Map.copyOf(named);
  }

  /** The column that the option names, or else the only one with one of the usual names. */
  public OptionalInt find(String option, List<String> usualNames) {
    String name = named.get(option);
    if (name == null) {
      return only(option, i -> isOneOf(columns.get(i), usualNames));
    }
    OptionalInt exact = only(option, i -> columns.get(i).equals(name));
    OptionalInt found =
        exact.isPresent() ? exact : only(option, i -> columns.get(i).equalsIgnoreCase(name));
    if (found.isEmpty()) {
      throw refusal(
          "Option %s names the column %s, which does not exist"
              .formatted(option, Messages.quote(name)),
          option);
    }
    return found;
  }

  /** As {@link #find}, but having no such column is an error. */
  public int require(String option, List<String> usualNames) {
    return find(option, usualNames)
        .orElseThrow(
            () -> refusal("No column is named " + String.join(" or ", usualNames), option));
  }

  /** The error for a problem that naming columns with these options would solve. */
  public VicinityException refusal(String problem, String... options) {
    return refusalAdvising(
        problem,
        Arrays.stream(options).map(option -> option + " => 'name'").collect(joining(", ")));
  }

  VicinityException refusalAdvising(String problem, String advice) {
    return new VicinityException(
        SqlState.UNKNOWN_COLUMN,
        "%s. The table's columns are: %s. Choose with %s"
            .formatted(problem, String.join(", ", columns), advice));
  }

  /** The only column that passes a test; more than one is an error. */
  OptionalInt only(String option, IntPredicate test) {
    int[] found = IntStream.range(0, columns.size()).filter(test).toArray();
    if (found.length > 1) {
      String names = Arrays.stream(found).mapToObj(columns::get).collect(joining(" or "));
      throw refusal("The %s column is ambiguous: it could be %s".formatted(option, names), option);
    }
    return Arrays.stream(found).findFirst();
  }

  boolean isNamed(String option) {
    return named.containsKey(option);
  }

  boolean hasAny(List<String> names) {
    return columns.stream().anyMatch(column -> isOneOf(column, names));
  }

  int columnCount() {
    return columns.size();
  }

  private static boolean isOneOf(String column, List<String> names) {
    return names.stream().anyMatch(column::equalsIgnoreCase);
  }
}
