package org.vicinity.cli;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Seeded tables that mix segments with loose rows, and seeded joins, groupings and sorts of them,
 * in SQL that PostgreSQL runs too. Every double is a multiple of a quarter, so that sums are exact.
 */
final class OrdinaryQueries {
  static final List<String> TABLES = List.of("large", "middling", "small", "nothing");

  private static final Map<String, Integer> ROWS =
      Map.of("large", 32_000, "middling", 2500, "small", 40, "nothing", 0);
  private static final List<String> COLUMNS =
      List.of("id", "few", "wide", "amount", "word", "born");

  private final Random random;

  OrdinaryQueries(int seed) {
    random = new Random(seed);
  }

  /** Makes the same tables in any database. */
  static void createTables(Connection connection) throws SQLException {
    Random random = new Random(0);
    for (String table : TABLES) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(
            "CREATE TABLE "
                + table
                + " (id INT PRIMARY KEY, few INT, wide BIGINT, amount DOUBLE PRECISION, word VARCHAR, born DATE)");
        fill(connection, table, random);
        statement.execute(
            "UPDATE "
                + table
                + " SET few = 3, wide = wide + 1, word = 'new' WHERE MOD(id, 97) = 5");
        statement.execute("DELETE FROM " + table + " WHERE MOD(id, 89) = 7");
      }
    }
  }

  private static void fill(Connection connection, String table, Random random) throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO " + table + " VALUES (?, ?, ?, ?, ?, ?)")) {
      for (int id = 0; id < ROWS.get(table); id++) {
        List<Object> values =
            List.of(
                id,
                random.nextInt(12),
                (long) random.nextInt(40_000),
                random.nextInt(9000) / 4.0 - 99,
                "w" + random.nextInt(3000),
                LocalDate.ofEpochDay(id / 8 + random.nextInt(3)));
        for (int i = 0; i < values.size(); i++) {
          insert.setObject(i + 1, i > 0 && random.nextInt(15) == 0 ? null : values.get(i));
        }
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  /** A query whose rows come in a known order. Each table's name is in braces. */
  String next() {
    String from = random.nextInt(4) == 0 ? table() + " a" : joined();
    String other = from.contains(" b ON") ? "b" : "a";
    String where =
        " FROM " + from + " WHERE " + filter("a") + (from.contains(" b ON") ? "" : semiJoin());
    if (random.nextInt(3) == 0) {
      String keys =
          "a.%s%s, %s.%s%s".formatted(column(), direction(), other, column(), direction());
      return "SELECT a.id, a.word, %1$s.id, %1$s.amount * 2%2$s ORDER BY %3$s, 1, 3 NULLS FIRST%4$s"
          .formatted(
              other,
              where,
              keys,
              pick("", " LIMIT 1", " LIMIT 30 OFFSET 7", " LIMIT 12000", " OFFSET 2400"));
    }
    String aggregates =
        "COUNT(*), COUNT(%1$s.%2$s), SUM(%1$s.%3$s), MIN(a.%4$s), MAX(%1$s.%5$s), COUNT(*) FILTER (WHERE %6$s)"
            .formatted(
                other, column(), pick("few", "wide", "amount"), column(), column(), filter(other));
    String keys = "a." + column() + ", MOD(" + other + ".few, 3)";
    return random.nextInt(3) == 0
        ? "SELECT " + aggregates + where
        : "SELECT %1$s, %2$s%3$s GROUP BY %1$s ORDER BY 1 NULLS FIRST, 2 NULLS LAST"
            .formatted(keys, aggregates, where);
  }

  private String joined() {
    String from =
        "%s a %s %s b ON %s".formatted(table(), pick("JOIN", "LEFT JOIN"), table(), equality("b"));
    return random.nextInt(4) > 0
        ? from
        : from + " JOIN " + table() + " c ON c.id = " + pick("a.id", "b.wide");
  }

  private String semiJoin() {
    return random.nextBoolean()
        ? ""
        : " AND %sEXISTS (SELECT 1 FROM %s c WHERE %s)"
            .formatted(pick("", "NOT "), table(), equality("c"));
  }

  private String equality(String other) {
    String keys =
        pick(
            "a.id = #.id",
            "a.wide = #.id",
            "a.id = #.wide",
            "a.wide = #.wide",
            "a.word = #.word AND a.few = #.few",
            "a.amount = #.amount",
            "a.born = #.born AND a.few + 1 = #.few");
    return (keys + pick("", "", " AND a.amount < #.amount", " AND " + filter("#")))
        .replace("#", other);
  }

  private String filter(String alias) {
    int id = random.nextInt(1 << random.nextInt(16));
    return pick(
            "#.id >= 0",
            "#.id >= 0",
            "#.id > " + id,
            "#.id = " + id,
            "#.id IN (5, 7, 102, " + id + ")",
            "#.few = 3",
            "#.few IN (3, 4) AND #.word = 'new'",
            "#.amount BETWEEN -5 AND " + id,
            "#.word < 'w2'",
            "#.born >= DATE '1975-06-01'",
            "(#.wide IS NULL OR #.few > 8)")
        .replace("#", alias);
  }

  private String table() {
    return "{" + TABLES.get(random.nextInt(10) / 3) + "}";
  }

  private String column() {
    return COLUMNS.get(random.nextInt(COLUMNS.size()));
  }

  private String direction() {
    return pick("", " DESC") + pick(" NULLS FIRST", " NULLS LAST");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
