package org.vicinity.engine.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One query's random choices of table, metric and wording. */
final class Spelling {
  /** A parameter is written as its value between these marks until the query is whole. */
  private static final Pattern PARAMETER = Pattern.compile("«(.*?)»");

  private static final double METRES_PER_DEGREE = 111_000;

  private enum Source {
    COORDINATES,
    GEOMETRY,
    VIEW,
    CTE
  }

  /** A query, and the names of our operators that its plan must have, top down. */
  record Query(String sql, List<Object> parameters, List<String> operators) {}

  final Sample sample;
  private final Random random;
  private final Source source;
  private final boolean sphere;

  Spelling(long seed) {
    // Neighbouring seeds would otherwise start alike.
    random = new Random(new SplittableRandom(seed).nextLong());
    sample = pick(Sample.values());
    source = pick(Source.values());
    sphere = chance(3);
  }

  boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  @SafeVarargs
  final <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  String table(String alias) {
    return switch (source) {
          case VIEW -> sample + "_view ";
          case CTE -> "p ";
          default -> sample + " ";
        }
        + alias;
  }

  String place(String alias) {
    return switch (source) {
      case COORDINATES ->
          "%s(%s.x, %s.y)".formatted(pick("ST_Point", "ST_MakePoint"), alias, alias);
      case GEOMETRY -> alias + ".geom";
      default -> alias + ".g";
    };
  }

  String constantPlace() {
    double x = sample == Sample.POLAR ? 179.5 : pick(0.0, 1.5, 2.25);
    return pick(
        "ST_Point(%s, 1)".formatted(x),
        "ST_Point(%s, %s)".formatted(parameter(x), parameter(1.5)),
        "ST_MakePoint(%s - 0.5, 2)".formatted(x),
        "ST_GeomFromText('POINT (%s 0.5)')".formatted(x));
  }

  /** {@code from} and {@code to} are geometries. */
  String distance(String from, String to) {
    String function = sphere ? "ST_DistanceSphere" : "ST_Distance";
    return chance(2)
        ? "%s(%s, %s)".formatted(function, from, to)
        : "%s(%s, %s)".formatted(function, to, from);
  }

  /** The table itself, whose columns {@link #pythagoras} reads. */
  String bareTable(String alias) {
    return sample + " " + alias;
  }

  /** The square of a planar distance, written by hand. */
  String pythagoras(String from, String to) {
    String weight = pick("", "", "69.1 * ");
    return String.join(
        " + ", shuffled(List.of(square(weight, from, to, "x"), square("", from, to, "y"))));
  }

  private String square(String weight, String from, String to, String axis) {
    List<String> ends = shuffled(List.of(from + "." + axis, to + "." + axis));
    String difference = "(%s(%s - %s))".formatted(weight, ends.get(0), ends.get(1));
    return pick("POWER(%1$s, 2)", "%1$s * %1$s", "POWER(ABS%1$s, 2.0)").formatted(difference);
  }

  String side(String from, String to) {
    return distance(place(from), place(to));
  }

  /** A distance, given in degrees, in the metric's unit. */
  double inUnit(double degrees) {
    return sphere ? degrees * METRES_PER_DEGREE : degrees;
  }

  /** Some way to write a number. */
  String number(double value) {
    return pick(
        String.valueOf(value),
        value + "E0",
        "(%s * 2)".formatted(value / 2),
        "CAST(%s AS DOUBLE)".formatted(value),
        parameter(value));
  }

  String radius() {
    return chance(12) ? parameter(pick(null, -1.0, 0.0)) : number(inUnit(pick(0.5, 1.0, 1.5, 2.5)));
  }

  String within(String from, String to, String radius) {
    if (!sphere && chance(2)) {
      return "ST_DWithin(%s, %s, %s)".formatted(from, to, radius) + (chance(8) ? " = TRUE" : "");
    }
    return below(distance(from, to), radius, chance(3));
  }

  String near(String from, String to, String radius) {
    return within(place(from), place(to), radius);
  }

  String below(String lesser, String greater, boolean strict) {
    String orEqual = strict ? " " : "= ";
    return chance(2) ? lesser + " <" + orEqual + greater : greater + " >" + orEqual + lesser;
  }

  String limit() {
    int count = pick(1, 2, 5, 17, 4000);
    String offset = chance(3) ? " OFFSET " + pick("1", "6", parameter(3)) : "";
    return " LIMIT " + (chance(3) ? parameter(count) : count) + offset;
  }

  /** Tables in any order, with each condition in WHERE or in the first ON that can hold it. */
  String join(List<String> aliases, List<String> conditions) {
    List<String> order = shuffled(aliases);
    List<String> left = shuffled(conditions);
    StringBuilder from = new StringBuilder(" FROM " + table(order.get(0)));
    boolean commas = chance(2);
    for (int i = 1; i < order.size(); i++) {
      List<String> later = order.subList(i + 1, order.size());
      List<String> on =
          left.stream()
              .filter(term -> !commas && later.stream().noneMatch(t -> term.contains(t + ".")))
              .toList();
      left.removeAll(on);
      String table = table(order.get(i));
      from.append(
          on.isEmpty()
              ? (commas ? ", " : " CROSS JOIN ") + table
              : " JOIN " + table + " ON " + String.join(" AND ", on));
    }
    return from + (left.isEmpty() ? "" : " WHERE " + String.join(" AND ", left));
  }

  static String parameter(Object value) {
    return "«" + value + "»";
  }

  Query query(String text, String... operators) {
    String cte =
        "WITH p AS (SELECT ST_Point(x, y) AS g, reach, kind, serial, id FROM %s WHERE serial <> 5) ";
    Matcher marks = PARAMETER.matcher((source == Source.CTE ? cte.formatted(sample) : "") + text);
    List<Object> values = marks.results().map(mark -> valueOf(mark.group(1))).toList();
    return new Query(marks.replaceAll("?"), values, List.of(operators));
  }

  private static Object valueOf(String text) {
    if (text.equals("null")) {
      return null;
    } else if (text.startsWith("k")) {
      return text;
    }
    return text.contains(".") ? (Object) Double.valueOf(text) : (Object) Integer.valueOf(text);
  }
}
