package org.vicinity.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Statements that write to or alter a table {@code t} of whole numbers, many of which must fail.
 * None depends on the order of rows, or on whether keys are checked after each row or after all.
 */
final class RandomWrites {
  private static final List<String> NAMES = List.of("a", "b", "c", "d", "e", "f");

  private final Random random;
  private List<String> columns = List.of();

  /** Counts up to values that no row has had. */
  private int fresh;

  RandomWrites(int seed) {
    random = new Random(seed);
  }

  /** {@code present} are the table's columns; none if there is no table. */
  String next(List<String> present) {
    columns = present;
    if (columns.isEmpty()) {
      return "CREATE TABLE t (a INT%s, b INT, c INT%s, UNIQUE (b, c))"
          .formatted(constraint(), constraint());
    }
    return switch (random.nextInt(20)) {
      case 0, 1, 2, 3 -> "ALTER TABLE t " + action();
      case 4 ->
          pick(
              "ALTER TABLE t RENAME %s TO %s".formatted(column(), name()),
              "ALTER TABLE t DROP IF EXISTS %s, %s, %s"
                  .formatted(droppable(), addition(), addition()));
      case 5 -> pick("COMMIT", "COMMIT", "ROLLBACK");
      case 6 ->
          pick(
              "CREATE UNIQUE INDEX IF NOT EXISTS i%d ON t (%s)".formatted(random.nextInt(2), key()),
              "DROP INDEX IF EXISTS i" + random.nextInt(2),
              "CREATE INDEX ON t ((%s + 1))".formatted(name()));
      case 7 ->
          "UPDATE t SET %s = %s WHERE %s = %s"
              .formatted(column(), pick(value(), "DEFAULT"), column(), value());
      case 8 ->
          "UPDATE t u SET %s = g.n + 100 * %d FROM (SELECT %s AS k, COUNT(*) AS n FROM t GROUP BY 1) g WHERE u.%s = g.k"
              .formatted(column(), ++fresh, column(), column());
      case 9 ->
          "UPDATE t SET %s = %s FROM t o, (VALUES (1), (2)) v (n) WHERE t.%s = o.%s + v.n"
              .formatted(column(), value(), column(), column());
      case 10 -> "DELETE FROM t USING t o WHERE t.%s = o.%s + 3".formatted(column(), column());
      case 11 ->
          "INSERT INTO t (%s) SELECT %s + 1 FROM t WHERE %s = %s"
              .formatted(column(), column(), column(), value());
      default -> "INSERT INTO t VALUES " + row() + pick("", ", " + row());
    };
  }

  private String action() {
    return switch (random.nextInt(10)) {
      case 0, 1, 2 -> addition();
      case 3, 4 -> "DROP COLUMN " + droppable();
      case 5 -> "ADD " + pick("PRIMARY KEY", "UNIQUE", "CONSTRAINT k UNIQUE") + " (" + key() + ")";
      case 6 ->
          "DROP CONSTRAINT "
              + pick("", "IF EXISTS ")
              + pick("t_pkey", "k", "t_b_c_key", "t_" + name() + "_key");
      case 7 ->
          "ALTER %s TYPE %s".formatted(column(), pick("BIGINT", "INT USING " + column() + " + 1"));
      default ->
          "ALTER COLUMN "
              + column()
              + pick(" SET NOT NULL", " DROP NOT NULL", " DROP DEFAULT", " SET DEFAULT " + value());
    };
  }

  private String addition() {
    return "ADD %s%s INT%s%s"
        .formatted(
            pick("", "COLUMN IF NOT EXISTS "),
            name(),
            pick("", " DEFAULT " + value()),
            constraint());
  }

  /** PostgreSQL lets a table lose its last column. */
  private String droppable() {
    return columns.size() > 1 ? column() : "absent";
  }

  private String constraint() {
    return pick("", "", "", " UNIQUE", " NOT NULL", " PRIMARY KEY");
  }

  private String key() {
    return Stream.of(column(), column()).distinct().collect(joining(", "));
  }

  private String row() {
    return columns.stream().map(column -> value()).collect(joining(", ", "(", ")"));
  }

  private String value() {
    return random.nextInt(8) == 0 ? "NULL" : Integer.toString(random.nextInt(20));
  }

  private String column() {
    return columns.get(random.nextInt(columns.size()));
  }

  private String name() {
    return NAMES.get(random.nextInt(NAMES.size()));
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
