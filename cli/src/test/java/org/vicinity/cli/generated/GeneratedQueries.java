package org.vicinity.cli.generated;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds one seeded query on {@link GeneratedTables}, which has exactly one right answer. */
final class GeneratedQueries {
  /**
   * @param ordered whether the order of its rows is part of the answer
   */
  record Query(String sql, List<Kind> columns, boolean ordered) {}

  private record From(String sql, Scope scope) {}

  private final Dice dice;
  private final GeneratedExpressions expressions;
  private final int depth;
  private int nestingsLeft;
  private int aliases;

  private GeneratedQueries(long seed) {
    dice = new Dice(seed);
    expressions = new GeneratedExpressions(dice, this);
    depth = 1 + dice.below(2);
    nestingsLeft = dice.below(4);
  }

  static Query numbered(long seed) {
    return new GeneratedQueries(seed).whole();
  }

  private Query whole() {
    List<Kind> kinds = kinds();
    if (dice.oneIn(4)) {
      kinds.add(dice.oneIn(3) ? Kind.BOOLEAN : Kind.INEXACT);
      return new Query(select(kinds, Scope.EMPTY), kinds, false);
    }
    return dice.oneIn(3)
        ? new Query(unsorted(kinds, Scope.EMPTY) + orderByAll(kinds.size()), kinds, true)
        : new Query(query(kinds, Scope.EMPTY), kinds, false);
  }

  /** Takes one from the allowance of sub-queries, which keeps a query small enough to read. */
  boolean mayNest() {
    return nestingsLeft-- > 0;
  }

  String query(List<Kind> kinds, Scope around) {
    return unsorted(kinds, around) + (dice.oneIn(6) ? orderByAll(kinds.size()) : "");
  }

  String oneRow(Kind kind, Scope around) {
    if (dice.oneIn(3)) {
      return unsorted(List.of(kind), around) + dice.fill(" ORDER BY 1<| DESC> LIMIT 1");
    }
    From from = from(around);
    return "SELECT %s FROM %s%s%s"
        .formatted(
            expressions.aggregate(kind, from.scope),
            from.sql,
            where(from.scope),
            dice.oneIn(6) ? dice.fill(" HAVING COUNT(*) <COMPARE> <0|1|3>") : "");
  }

  private String unsorted(List<Kind> kinds, Scope around) {
    if (dice.oneIn(8) && mayNest()) {
      return select(kinds, around)
          + dice.fill(" <UNION|INTERSECT|EXCEPT><| ALL> ")
          + select(kinds, around);
    }
    String select = select(kinds, around);
    return dice.oneIn(8) ? select.replaceFirst("SELECT", "SELECT DISTINCT") : select;
  }

  private String orderByAll(int columns) {
    return IntStream.rangeClosed(1, columns)
            .mapToObj(position -> position + dice.fill("<|| DESC><|| NULLS FIRST| NULLS LAST>"))
            .collect(joining(", ", " ORDER BY ", ""))
        + dice.fill("<| LIMIT 1| LIMIT 3| LIMIT 4 OFFSET 2>");
  }

  private String select(List<Kind> kinds, Scope around) {
    From from = from(around);
    String rest = " FROM " + from.sql + where(from.scope);
    if (dice.oneIn(4)) {
      return grouped(kinds, from.scope, rest);
    }
    // Two windows may each put equal rows in another order, and only stored rows are never equal.
    boolean rowsDiffer = from.scope.key().stream().allMatch(column -> column.endsWith(".id"));
    int windowsLeft = dice.oneIn(3) ? (rowsDiffer ? kinds.size() : 1) : 0;
    List<String> items = new ArrayList<>();
    for (Kind kind : kinds) {
      items.add(
          dice.oneIn(2) && windowsLeft-- > 0
              ? expressions.window(kind, from.scope)
              : expressions.scalar(kind, from.scope, dice.below(depth + 1)));
    }
    return "SELECT " + named(items) + rest;
  }

  private String grouped(List<Kind> kinds, Scope rows, String rest) {
    List<Scope.Term> keys =
        Stream.generate(() -> expressions.column(rows))
            .limit(1 + dice.below(2))
            .distinct()
            .toList();
    Scope groups = rows.with(keys);
    String form = dice.fill("<%s|%s|%s|ROLLUP (%s)|CUBE (%s)|GROUPING SETS ((%s), ())>");
    return "SELECT "
        + named(
            kinds.stream()
                .map(
                    kind ->
                        keys.stream().anyMatch(key -> key.kind() == kind) && dice.oneIn(2)
                            ? expressions.scalar(kind, groups, dice.below(2))
                            : expressions.aggregate(kind, rows))
                .toList())
        + rest
        + " GROUP BY "
        + form.formatted(String.join(", ", groups.key()))
        + (dice.oneIn(4)
            ? " HAVING " + expressions.aggregate(Kind.INT, rows) + dice.fill(" <COMPARE> <1|2>")
            : "");
  }

  private static String named(List<String> items) {
    return IntStream.range(0, items.size())
        .mapToObj(i -> items.get(i) + " AS c" + i)
        .collect(joining(", "));
  }

  private String where(Scope scope) {
    List<String> conditions = new ArrayList<>();
    if (!scope.outer().isEmpty()
        && scope.outer().stream().anyMatch(term -> term.kind() == Kind.INT)
        && !dice.oneIn(4)) {
      conditions.add(expressions.link(scope.own(), scope.outer(), false));
    }
    if (dice.oneIn(2)) {
      conditions.add(expressions.scalar(Kind.BOOLEAN, scope, depth));
    }
    return conditions.isEmpty()
        ? ""
        : " WHERE " + String.join(dice.fill(" <AND|AND|AND|OR> "), conditions);
  }

  private From from(Scope around) {
    From from = table(around);
    for (int joins = 0; joins < (around.outer().isEmpty() ? 2 : 1) && dice.oneIn(3); joins++) {
      from = join(from, around);
    }
    return from;
  }

  private From join(From left, Scope around) {
    boolean lateral = dice.oneIn(4) && mayNest();
    From right = lateral ? derived(left.scope.nested()) : table(around);
    Scope both = left.scope.join(right.scope);
    if (lateral) {
      return new From(
          left.sql
              + dice.fill("< CROSS JOIN LATERAL %s| LEFT JOIN LATERAL %s ON TRUE>")
                  .formatted(right.sql),
          both);
    }
    String type = dice.fill("<JOIN|JOIN|LEFT JOIN|LEFT JOIN|RIGHT JOIN|FULL JOIN>");
    // PostgreSQL runs a full join only on an equality.
    String condition =
        expressions.link(left.scope.own(), right.scope.own(), type.equals("FULL JOIN"));
    String more = dice.oneIn(3) ? " AND " + expressions.scalar(Kind.BOOLEAN, both, 1) : "";
    return new From("%s %s %s ON %s%s".formatted(left.sql, type, right.sql, condition, more), both);
  }

  private From table(Scope around) {
    if (dice.oneIn(6) && mayNest()) {
      return derived(around);
    }
    String alias = newAlias();
    if (dice.oneIn(20)) {
      return new From(
          dice.fill("generate_series(<0|2>, <1|5><|, 2>) %s (i)").formatted(alias),
          around.with(List.of(new Scope.Term(alias + ".i", Kind.INT))));
    }
    return new From(
        GeneratedTables.anyName(dice) + " " + alias, GeneratedTables.columns(alias, around));
  }

  /** Like every other table, it has a whole number to be joined by. */
  private From derived(Scope around) {
    List<Kind> kinds = kinds();
    kinds.set(0, Kind.INT);
    String alias = newAlias();
    List<Scope.Term> columns =
        IntStream.range(0, kinds.size())
            .mapToObj(i -> new Scope.Term(alias + ".c" + i, kinds.get(i)))
            .toList();
    String query = query(kinds, around);
    return new From(
        (dice.oneIn(5) ? "(WITH w AS (%s) SELECT * FROM w) " : "(%s) ").formatted(query) + alias,
        around.with(columns));
  }

  private List<Kind> kinds() {
    return new ArrayList<>(
        Stream.generate(() -> dice.pick(Kind.ORDERED)).limit(1 + dice.below(3)).toList());
  }

  private String newAlias() {
    return "r" + ++aliases;
  }
}
