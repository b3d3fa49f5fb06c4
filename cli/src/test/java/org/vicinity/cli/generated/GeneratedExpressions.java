package org.vicinity.cli.generated;

import java.util.List;

/** Seeded expressions of a wanted kind: scalar ones, sub-queries, aggregates and windows. */
final class GeneratedExpressions {
  private static final List<String> FORMS_OF_ANY_KIND =
      List.of(
          "CASE WHEN <BOOLEAN> THEN <SAME> ELSE <SAME> END",
          "CASE WHEN <BOOLEAN> THEN <SAME> END",
          "CASE <INT> WHEN 1 THEN <SAME> WHEN <INT> THEN <SAME> END",
          "<COALESCE|COALESCE|NULLIF|GREATEST|LEAST>(<SAME>, <SAME>)");
  private static final List<String> FRAMES_OF_ROWS =
      List.of(
          "ROWS <2|UNBOUNDED> PRECEDING",
          "ROWS BETWEEN <UNBOUNDED PRECEDING|1 PRECEDING|CURRENT ROW> AND <CURRENT ROW|2 FOLLOWING|UNBOUNDED FOLLOWING>",
          "ROWS BETWEEN <3 PRECEDING AND 1 PRECEDING|1 FOLLOWING AND 2 FOLLOWING>");
  private static final String DIRECTION = "<|| DESC><|| NULLS FIRST| NULLS LAST>";
  private static final String EXCLUSION = "<||| EXCLUDE CURRENT ROW| EXCLUDE GROUP| EXCLUDE TIES>";

  private final Dice dice;
  private final GeneratedQueries queries;

  GeneratedExpressions(Dice dice, GeneratedQueries queries) {
    this.dice = dice;
    this.queries = queries;
  }

  String scalar(Kind kind, Scope scope, int depth) {
    if (depth <= 0 || (kind != Kind.BOOLEAN && kind != Kind.INEXACT && dice.oneIn(3))) {
      return leaf(kind, scope);
    }
    boolean ordered = Kind.ORDERED.contains(kind);
    if ((ordered || kind == Kind.BOOLEAN) && dice.oneIn(ordered ? 5 : 3) && queries.mayNest()) {
      return ordered ? scalarQuery(kind, scope) : test(scope, depth);
    }
    return ordered && dice.oneIn(4)
        ? fill(dice.pick(FORMS_OF_ANY_KIND), kind, scope, depth - 1)
        : fill(dice.pick(kind.forms()), dice.pick(Kind.ORDERED), scope, depth - 1);
  }

  /** A column if there is one of the kind, since a constant sort or group key means a position. */
  Scope.Term column(Scope scope) {
    return dice.pick(
        scope.own().stream().filter(term -> Kind.ORDERED.contains(term.kind())).toList());
  }

  /** A condition between two sets of columns, of the kinds that joins usually have. */
  String link(List<Scope.Term> left, List<Scope.Term> right, boolean equality) {
    Kind kind = equality || !dice.oneIn(3) ? dice.pick(Kind.ORDERED) : Kind.POINT;
    if (ofKind(kind, left).isEmpty() || ofKind(kind, right).isEmpty()) {
      kind = Kind.INT;
    }
    String form =
        kind == Kind.POINT
            ? dice.pick(
                List.of(
                    "ST_DWithin(%s, %s, <1.1|2.6>)",
                    "ST_Distance(%s, %s) <ORDER> 2.6", "ST_Covers(ST_Expand(%s, 2), %s)"))
            : equality || !dice.oneIn(3) ? "%s = %s" : "%s <COMPARE> %s";
    return dice.fill(form).formatted(dice.pick(ofKind(kind, left)), dice.pick(ofKind(kind, right)));
  }

  String aggregate(Kind kind, Scope scope) {
    return aggregate(kind, scope, "<|||DISTINCT >");
  }

  private String aggregate(Kind kind, Scope scope, String distinct) {
    String form =
        switch (kind) {
          case INT -> dice.pick(List.of("COUNT(*)", "COUNT(%s<SAME>)", "<SUM|MIN|MAX>(%s<INT>)"));
          case DECIMAL, DOUBLE -> "<SUM|MIN|MAX>(%%s<%s>)".formatted(kind);
          case INEXACT ->
              dice.pick(
                  List.of(
                      "AVG(%s<INT>)",
                      "AVG(<DECIMAL>)",
                      "<AVG|STDDEV|STDDEV_POP|VARIANCE>(<DOUBLE>)",
                      "<VAR_POP|STDDEV>(<INT>)",
                      "COVAR_<POP|SAMP>(<DOUBLE>, <INT>)"));
          case BOOLEAN -> "BOOL_<AND|OR>(<BOOLEAN>)";
          default -> "<MIN|MAX>(<%s>)".formatted(kind);
        };
    String filter = dice.oneIn(6) ? " FILTER (WHERE <BOOLEAN>)" : "";
    return fill(
        form.replace("%s", distinct) + filter,
        dice.pick(Kind.ORDERED),
        scope.withoutOuter(),
        dice.below(2));
  }

  /** Functions that tell peers apart get a total order, so that there is one right answer. */
  String window(Kind kind, Scope scope) {
    String partition = dice.oneIn(2) ? "PARTITION BY " + column(scope).sql() + " " : "";
    Scope.Term key = column(scope);
    String order = partition + "ORDER BY " + key.sql() + dice.fill(DIRECTION);
    String total = order + ", " + String.join(", ", scope.key());
    String rows = total + " " + dice.fill(dice.pick(FRAMES_OF_ROWS) + EXCLUSION);
    if (kind == Kind.INT && dice.oneIn(3)) {
      return dice.oneIn(2)
          ? over(dice.fill("<RANK|DENSE_RANK>()"), order)
          : over(dice.fill("<ROW_NUMBER()|NTILE(3)|NTILE(5)>"), total);
    } else if (kind == Kind.INEXACT && dice.oneIn(3)) {
      return over(dice.fill("<PERCENT_RANK|CUME_DIST>()"), order);
    } else if (Kind.ORDERED.contains(kind) && dice.oneIn(3)) {
      String value =
          "CAST(<SAME> AS %s)".formatted(kind == Kind.DECIMAL ? "DECIMAL(20, 8)" : kind.sqlType());
      return dice.oneIn(2)
          ? over(
              fill(
                  "<LAG|LEAD>("
                      + value
                      + dice.pick(List.of(")", ", 2)", ", <0|1|3>, " + value + ")")),
                  kind,
                  scope,
                  0),
              total)
          : over(
              fill(
                  dice.pick(
                      List.of(
                          "<FIRST|LAST>_VALUE(" + value + ")",
                          "NTH_VALUE(" + value + ", <1|2|3>)")),
                  kind,
                  scope,
                  0),
              dice.oneIn(2) ? total : rows);
    }
    return over(
        aggregate(kind, scope, ""),
        dice.pick(List.of(partition, order, rows, order + range(key.kind()))));
  }

  private String range(Kind key) {
    String offset =
        switch (key) {
          case INT -> "<0|1|3>";
          case DECIMAL, DOUBLE -> "<0.25|1|2.5>";
          case DATE, TIMESTAMP -> "INTERVAL <'1' DAY|'30' DAY|'12' HOUR|'1' MONTH>";
          default -> "UNBOUNDED";
        };
    return dice.fill(
        " RANGE BETWEEN %s AND %s%s"
            .formatted(
                dice.oneIn(3) ? "CURRENT ROW" : offset + " PRECEDING",
                dice.oneIn(3) ? "CURRENT ROW" : offset + " FOLLOWING",
                EXCLUSION));
  }

  private static String over(String function, String window) {
    return function + " OVER (" + window + ")";
  }

  private String scalarQuery(Kind kind, Scope scope) {
    return "(" + queries.oneRow(kind, scope.nested()) + ")";
  }

  private String test(Scope scope, int depth) {
    Kind kind = dice.pick(Kind.ORDERED);
    boolean pair = dice.oneIn(6);
    String form =
        pair
            ? "(<INT>, <SAME>) <IN|NOT IN>"
            : dice.pick(
                List.of("<EXISTS|NOT EXISTS>", "<SAME> <IN|NOT IN>", "<SAME> <COMPARE> <ANY|ALL>"));
    return "(%s (%s))"
        .formatted(
            fill(form, kind, scope, depth - 1),
            queries.query(pair ? List.of(Kind.INT, kind) : List.of(kind), scope.nested()));
  }

  private String fill(String form, Kind same, Scope scope, int depth) {
    return dice.fill(
        form, name -> scalar(name.equals("SAME") ? same : Kind.valueOf(name), scope, depth));
  }

  private String leaf(Kind kind, Scope scope) {
    List<String> columns =
        ofKind(kind, scope.outer().isEmpty() || !dice.oneIn(4) ? scope.own() : scope.outer());
    if (!columns.isEmpty() && !dice.oneIn(5)) {
      return dice.pick(columns);
    }
    return dice.oneIn(12) ? "CAST(NULL AS " + kind.sqlType() + ")" : dice.fill(kind.literal);
  }

  private static List<String> ofKind(Kind kind, List<Scope.Term> terms) {
    return terms.stream().filter(term -> term.kind() == kind).map(Scope.Term::sql).toList();
  }
}
