package org.vicinity.udf.table;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** What every engine says of a table's columns and rows. Values come already written as text. */
public final class Messages {
  /** The warning for triangles that are all points, unless locations are distinct already. */
  public static final String ALL_PERIMETERS_ZERO =
      "Every perimeter is zero, because rows share locations. To keep one row for each location, add distinct_locations => TRUE";

  private static final int MAX_SHOWN_LENGTH = 60;

  private Messages() {}

  /** Cuts a long value short. */
  public static String shorten(String text) {
    return text.length() > MAX_SHOWN_LENGTH ? text.substring(0, MAX_SHOWN_LENGTH) + "..." : text;
  }

  /** A text value, cut short and quoted. */
  public static String quote(String text) {
    return "'" + shorten(text) + "'";
  }

  /** The constant that an argument names, in any case; any other text is an error. */
  public static <E extends Enum<E>> E choice(String argument, String text, Class<E> type) {
    List<E> choices = List.of(type.getEnumConstants());
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(text)) {
        return choice;
      }
    }
    String names =
        choices.stream()
            .map(choice -> quote(choice.name().toLowerCase(Locale.ROOT)))
            .collect(joining(", "));
    throw Arguments.refusal(argument, "one of " + names, quote(text));
  }

  public static VicinityException wrongType(
      String option, String expected, String column, String type) {
    return new VicinityException(
        SqlState.BAD_ARGUMENT,
        "The %s column must hold %s, but %s is %s. Cast it, or choose another with %s => 'name'"
            .formatted(option, expected, column, type, option));
  }

  /**
   * The warning for one or more rows that are no points.
   *
   * @param attribute the option for one more column that a point needs, such as its feature
   */
  public static String leftOut(long rows, @Nullable String attribute) {
    String what = attribute == null ? "coordinate" : "coordinate or " + attribute;
    return "%d %s with a NULL %s %s left out"
        .formatted(rows, rows == 1 ? "row" : "rows", what, rows == 1 ? "was" : "were");
  }

  public static VicinityException repeatedId(String id) {
    return new VicinityException(
        SqlState.BAD_DATA,
        "The id %s is repeated. Ids must be unique; choose another column with id => 'name'"
            .formatted(id));
  }

  public static VicinityException nullId(long rowNumber, double x, double y) {
    return new VicinityException(
        SqlState.BAD_DATA,
        "Row %d, at (%s, %s), has a NULL id. Fill it in, or choose another column with id => 'name'"
            .formatted(rowNumber, Arguments.show(x), Arguments.show(y)));
  }

  /** A row's fault, as a phrase that follows "has". */
  public static String notWkt(String value) {
    return value + ", which is not WKT";
  }

  /** A row's fault, as a phrase that follows "has". */
  public static String notAPoint(String geometryType) {
    return "a " + geometryType + ", which is not a point; ST_Centroid makes one";
  }

  public static VicinityException mixedEnds(
      String source, String sourceType, String destination, String destinationType) {
    return new VicinityException(
        SqlState.BAD_ARGUMENT,
        "An edge's ends must be of one type, but %s is %s and %s is %s. Cast one of them"
            .formatted(source, sourceType, destination, destinationType));
  }

  public static VicinityException nullEnd(String source, String destination) {
    return new VicinityException(
        SqlState.BAD_DATA,
        "The edge from %s to %s has a NULL end. Filter such rows out of the argument edges"
            .formatted(source, destination));
  }

  public static VicinityException notOneColumn(String argument, List<String> columns) {
    return Arguments.refusal(
        argument,
        "a table of one column",
        "one of " + columns.size() + ": " + String.join(", ", columns));
  }

  public static VicinityException notATableOfNodes(String argument, String nodeType, String type) {
    return Arguments.refusal(argument, "a table of nodes, which are " + nodeType, "one of " + type);
  }

  public static VicinityException notANode(String nodeType, String value) {
    return Arguments.refusal("node", nodeType + ", as the edges' ends are", value);
  }
}
