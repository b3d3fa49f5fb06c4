package org.vicinity.cli.generated;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Small seeded tables with the same columns, and many NULLs and repeated values. */
final class GeneratedTables {
  private record Field(String name, Kind kind, String values) {}

  private static final Map<String, Integer> ROWS =
      Map.of("many", 12, "some", 7, "few", 3, "nothing", 0);
  private static final List<String> NAMES =
      List.of("many", "many", "many", "some", "some", "some", "few", "few", "nothing");
  private static final List<Field> FIELDS =
      List.of(
          new Field("k", Kind.INT, "<0|1|2|3>"),
          new Field("n", Kind.INT, "<-4|-1|0|1|2|3|5|5|8|10|20>"),
          new Field("m", Kind.DECIMAL, "<0|0.25|-0.5|1.25|1.35|2|10.1|99.99>"),
          new Field("x", Kind.DOUBLE, "<-2|0|0.25|1|1.5|3|4.75>"),
          new Field("y", Kind.DOUBLE, "<-0.5|0|1|2.25|3|5>"),
          new Field("s", Kind.TEXT, "'<bar|bar|Bar|gym|a|cafe 2|bar |>'"),
          new Field(
              "d", Kind.DATE, "DATE '<2023-12-31|2024-01-06|2024-01-07|2024-01-31|2024-02-29>'"),
          new Field(
              "t", Kind.TIMESTAMP, "TIMESTAMP '2024-<01-06|01-31|03-01> <00:00|12:00|23:45>:00'"),
          new Field("f", Kind.BOOLEAN, "<TRUE|FALSE>"),
          new Field("p", Kind.POINT, "ST_Point(<0|1|2|2.5|4>, <0|1|2.5|5>)"),
          new Field(
              "z",
              Kind.AREA,
              "ST_GeomFromText('POLYGON((0 0, <2 0|4 0|5 1>, <2 2.5|4 5>, <0 2.5|1 3>, 0 0))')"));

  private GeneratedTables() {}

  /** Statements that make the same tables in any database. */
  static List<String> definitions(long seed) {
    Dice dice = new Dice(seed);
    String columns =
        FIELDS.stream()
            .map(field -> field.name + " " + field.kind.sqlType())
            .collect(joining(", "));
    List<String> statements = new ArrayList<>();
    for (String table : new TreeSet<>(ROWS.keySet())) {
      statements.add("DROP TABLE IF EXISTS t_" + table);
      statements.add("CREATE TABLE t_%s (id INT PRIMARY KEY, %s)".formatted(table, columns));
      for (int id = 1; id <= ROWS.get(table); id++) {
        String values =
            FIELDS.stream()
                .map(field -> dice.oneIn(6) ? "NULL" : dice.fill(field.values))
                .collect(joining(", "));
        statements.add("INSERT INTO t_%s VALUES (%d, %s)".formatted(table, id, values));
      }
    }
    return statements;
  }

  static String anyName(Dice dice) {
    return "t_" + dice.pick(NAMES);
  }

  static Scope columns(String alias, Scope around) {
    List<Scope.Term> terms = new ArrayList<>(List.of(new Scope.Term(alias + ".id", Kind.INT)));
    FIELDS.forEach(field -> terms.add(new Scope.Term(alias + "." + field.name, field.kind)));
    return new Scope(terms, around.outer(), List.of(alias + ".id"));
  }
}
