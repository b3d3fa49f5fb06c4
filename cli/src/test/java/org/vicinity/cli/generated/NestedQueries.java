package org.vicinity.cli.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Builds one seeded query on whole numbers that is mostly sub-queries, with columns taken from any
 * level further out.
 */
final class NestedQueries {
  private final Dice dice;
  private int nestingsLeft;
  private int aliases;

  private record From(String sql, List<String> tables) {}

  private NestedQueries(long seed) {
    dice = new Dice(seed);
    nestingsLeft = 1 + dice.below(4);
  }

  static GeneratedQueries.Query numbered(long seed) {
    return new GeneratedQueries.Query(
        new NestedQueries(seed).query(2, List.of()), List.of(Kind.INT, Kind.INT), false);
  }

  private String query(int width, List<String> outer) {
    return switch (dice.below(12)) {
      case 0 ->
          select(width, outer)
              + dice.fill(" <UNION|UNION ALL|EXCEPT|INTERSECT> ")
              + select(width, outer);
      case 1 ->
          select(width, outer)
              + dice.fill(
                  " ORDER BY 1<| DESC>" + (width > 1 ? ", 2" : "") + " LIMIT <1|2|3><|| OFFSET 1>");
      case 2 -> select(width, outer).replaceFirst("SELECT", "SELECT DISTINCT");
      default -> select(width, outer);
    };
  }

  private String select(int width, List<String> outer) {
    From from = from(outer);
    List<String> all = concat(from.tables, outer);
    String rest = " FROM " + from.sql + where(from.tables, outer);
    String key = column(from.tables);
    return switch (dice.below(8)) {
      case 0 -> items(width, () -> total(from.tables, all)) + rest;
      case 1 ->
          items(
                  width,
                  () ->
                      dice.oneIn(2)
                          ? total(from.tables, all)
                          : dice.oneIn(2) ? key : ofGroup(key, from.tables))
              + rest
              + " GROUP BY "
              + key
              + (dice.oneIn(3) ? " HAVING " + ofGroup(key, from.tables) + " > 0" : "");
      case 2 ->
          items(
                  width,
                  () ->
                      dice.fill("<RANK()|SUM(%s)|COUNT(%s)> OVER (").formatted(value(all))
                          + dice.fill("<|PARTITION BY %s >").formatted(column(all))
                          + "ORDER BY "
                          + key
                          + ")")
              + rest;
      default -> items(width, () -> value(all)) + rest;
    };
  }

  private static String items(int width, Supplier<String> item) {
    return "SELECT " + item.get() + " AS k" + (width > 1 ? ", " + item.get() + " AS n" : "");
  }

  /** A sub-query that reads a group's key, and perhaps an aggregate of the group. */
  private String ofGroup(String key, List<String> tables) {
    String alias = "r" + ++aliases;
    return dice.fill("(SELECT COUNT(*) FROM %s %s WHERE %2$s.k <COMPARE> %s<|| AND %2$s.id != %s>)")
        .formatted(
            GeneratedTables.anyName(dice),
            alias,
            key,
            dice.fill("<MAX|COUNT>(") + column(tables) + ")");
  }

  private String total(List<String> own, List<String> all) {
    return dice.fill("<COUNT(*)|COUNT(%s)|SUM(%s)|MIN(%s)|MAX(%s)|COUNT(DISTINCT %s)|SUM(%s + %s)>")
        .formatted(column(own), value(all));
  }

  private From from(List<String> outer) {
    From from = table(outer);
    while (from.tables.size() < 3 && dice.oneIn(4)) {
      boolean isLateral = dice.oneIn(3) && nestingsLeft-- > 0;
      From right = isLateral ? derived(concat(from.tables, outer)) : table(outer);
      List<String> both = concat(from.tables, right.tables);
      String type =
          dice.fill(
              isLateral ? "<JOIN|LEFT JOIN> LATERAL" : "<JOIN|LEFT JOIN|RIGHT JOIN|FULL JOIN>");
      String link =
          isLateral && dice.oneIn(2) ? "TRUE" : column(from.tables) + " = " + column(right.tables);
      from =
          new From(
              "%s %s %s ON %s%s"
                  .formatted(
                      from.sql,
                      type,
                      right.sql,
                      link,
                      dice.oneIn(2) ? " AND " + test(concat(both, outer)) : ""),
              both);
    }
    return from;
  }

  private From table(List<String> outer) {
    if (dice.oneIn(8) && nestingsLeft-- > 0) {
      return derived(outer);
    }
    String alias = "r" + ++aliases;
    return new From(GeneratedTables.anyName(dice) + " " + alias, List.of(alias));
  }

  private From derived(List<String> outer) {
    String alias = "r" + ++aliases;
    return new From("(" + query(2, outer) + ") " + alias, List.of(alias));
  }

  private String where(List<String> own, List<String> outer) {
    List<String> terms = new ArrayList<>();
    if (!outer.isEmpty() && !dice.oneIn(4)) {
      terms.add(
          column(own)
              + dice.fill(" <=|=|=|=|!=|IS NOT DISTINCT FROM> ")
              + column(outer)
              + dice.fill("<||| + 1>"));
    }
    while (dice.oneIn(2) && terms.size() < 3) {
      terms.add(test(concat(own, outer)));
    }
    return terms.isEmpty() ? "" : " WHERE " + String.join(dice.fill(" <AND|AND|AND|OR> "), terms);
  }

  private String test(List<String> tables) {
    if (dice.oneIn(3) || nestingsLeft-- <= 0) {
      return dice.oneIn(4)
          ? pair(tables) + dice.fill(" <COMPARE> ") + pair(tables)
          : value(tables) + dice.fill(" <COMPARE> ") + value(tables);
    }
    String test =
        switch (dice.below(5)) {
          case 0 -> "EXISTS (" + query(1, tables) + ")";
          case 1 -> value(tables) + dice.fill(" <IN|NOT IN> (") + query(1, tables) + ")";
          case 2 -> pair(tables) + dice.fill(" <IN|NOT IN> (") + query(2, tables) + ")";
          case 3 -> value(tables) + dice.fill(" <COMPARE> <ANY|ALL> (") + query(1, tables) + ")";
          default -> pair(tables) + dice.fill(" <COMPARE> <ANY|ALL> (") + query(2, tables) + ")";
        };
    return dice.fill("<%s|%s|%s|NOT (%s)|NOT (%s)|(%s) IS NULL>").formatted(test);
  }

  private String pair(List<String> tables) {
    return "(" + column(tables) + ", " + value(tables) + ")";
  }

  private String value(List<String> tables) {
    if (dice.oneIn(2) || nestingsLeft-- <= 0) {
      return dice.oneIn(8) ? dice.fill("(<0|1|2> + 0)") : column(tables);
    }
    return switch (dice.below(5)) {
      case 0 -> "(" + select(1, tables) + dice.fill(" ORDER BY 1<| DESC> LIMIT 1)");
      case 1 ->
          dice.fill("(SELECT %2$s.n FROM %1$s %2$s WHERE %2$s.id = %3$s)")
              .formatted(GeneratedTables.anyName(dice), "r" + ++aliases, value(tables));
      case 2 -> {
        From from = from(tables);
        yield dice.fill("<(%s)|COALESCE((%s), 7)>")
            .formatted(
                "SELECT "
                    + total(from.tables, concat(from.tables, tables))
                    + " FROM "
                    + from.sql
                    + where(from.tables, tables)
                    + dice.fill("<||| HAVING COUNT(*) != 2>"));
      }
      default -> {
        nestingsLeft++;
        yield "CASE (%s) WHEN TRUE THEN %s WHEN FALSE THEN -9 END"
            .formatted(test(tables), value(tables));
      }
    };
  }

  private String column(List<String> tables) {
    return dice.pick(tables) + dice.fill(".<k|k|n>");
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
