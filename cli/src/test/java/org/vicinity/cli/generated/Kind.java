package org.vicinity.cli.generated;

import java.util.List;

/**
 * The kinds of value in generated queries, each with the forms that compute one. A hole such as
 * {@code <INT>} stands for any expression of that kind, and {@code <a|b>} for one of its choices.
 *
 * <p>The forms avoid errors, and what "Differences from PostgreSQL" in docs/sql.md lists.
 */
enum Kind {
  INT(
      "<0|1|2|3|5|10|(-1)>",
      """
      (<INT> <+|-> <INT>)
      (MOD(<INT>, 50) * MOD(<INT>, 7))
      (<INT> </|%> NULLIF(<INT>, 0))
      (- <INT>)
      ABS(<INT>)
      <CHAR_LENGTH|LENGTH>(<TEXT>)
      POSITION('<a|b|ar>' IN <TEXT>)
      CAST(EXTRACT(<YEAR|QUARTER|MONTH|WEEK|DAY|DOY|ISODOW> FROM <DATE>) AS INT)
      CAST(EXTRACT(<DAY|HOUR|MINUTE> FROM <TIMESTAMP>) AS INT)
      (<DATE> - <DATE>)
      CAST(<FLOOR|CEIL>(<DOUBLE>) AS INT)
      CAST(<FLOOR|CEIL|ROUND>(<DECIMAL>) AS INT)
      ST_NPoints(<AREA>)
      """),
  DECIMAL(
      "<0.5|1.25|2.00|(-0.75)|10.1>",
      """
      (<DECIMAL> <+|-> <DECIMAL>)
      (<DECIMAL> <+|-> <INT>)
      (<DECIMAL> * <2|3|0.5|1.5>)
      ROUND(<DECIMAL>, <0|1|2>)
      ABS(<DECIMAL>)
      CAST(<INT> AS DECIMAL(14, 2))
      ROUND(CAST(<DOUBLE> AS NUMERIC), <1|2>)
      """),
  /** Small multiples of a power of two, so that sums are exact in any order. */
  DOUBLE(
      "CAST(<0|0.25|1.5|3|-2> AS DOUBLE PRECISION)",
      """
      (<DOUBLE> <+|-> <DOUBLE>)
      (<DOUBLE> <*|/> <2|4>)
      (<DOUBLE> + <INT>)
      <ABS|FLOOR|CEIL>(<DOUBLE>)
      CAST(<INT> AS DOUBLE PRECISION)
      <ST_X|ST_Y>(<POINT>)
      <ST_Area|ST_XMin|ST_YMax>(<AREA>)
      """),
  /** A number whose last digits may differ, so it is shown but never compared in SQL. */
  INEXACT(
      "SQRT(CAST(2 AS DOUBLE PRECISION))",
      """
      SQRT(ABS(<DOUBLE>))
      (<DOUBLE> / NULLIF(<DOUBLE>, 0))
      (<DECIMAL> / NULLIF(<DECIMAL>, 0))
      (<INT> / 3.0)
      LN(1 + ABS(<DOUBLE>))
      POWER(<DOUBLE>, 2)
      ST_Distance(<POINT>, <POINT>)
      ST_Distance(<POINT>, <AREA>)
      ST_Perimeter(<AREA>)
      EXTRACT(EPOCH FROM <TIMESTAMP>)
      """),
  TEXT(
      "'<bar|gym|Bar|a|cafe|b%>'",
      """
      CONCAT(<TEXT>, <TEXT>)
      (<TEXT> || <TEXT>)
      <UPPER|LOWER|TRIM|INITCAP>(<TEXT>)
      SUBSTRING(<TEXT> FROM <1|2|3> FOR <0|1|2>)
      <LEFT|RIGHT>(<TEXT>, <1|2>)
      REPLACE(<TEXT>, 'a', '<o|aa>')
      LPAD(<TEXT>, <2|5>, '*')
      CAST(<INT> AS VARCHAR)
      CAST(<DATE> AS VARCHAR)
      CAST(CAST(ROUND(<DECIMAL>, 2) AS DECIMAL(16, 2)) AS VARCHAR)
      TO_CHAR(<TIMESTAMP>, '<YYYY-MM|yyyy-mm-dd|HH24:MI>')
      """),
  DATE(
      "DATE '<2024-01-06|2024-02-29|2023-12-31>'",
      """
      (<DATE> <+|-> CAST(MOD(<INT>, 40) AS INT))
      CAST(<DATE> <+|-> INTERVAL <'1' MONTH|'7 days'|'1' YEAR> AS DATE)
      CAST(<TIMESTAMP> AS DATE)
      CAST(DATE_TRUNC('<week|month|quarter>', <DATE>) AS DATE)
      """),
  TIMESTAMP(
      "TIMESTAMP '<2024-01-06 12:00:00|2024-02-01 00:30:00>'",
      """
      (<TIMESTAMP> <+|-> INTERVAL <'90' MINUTE|'1' MONTH|'2 hours'|'1 day 6 hours'>)
      (<DATE> <+|-> INTERVAL '<12|30>' HOUR)
      CAST(<DATE> AS TIMESTAMP)
      DATE_TRUNC('<hour|day|week|month>', <TIMESTAMP>)
      """),
  BOOLEAN(
      "<TRUE|FALSE>",
      """
      (<BOOLEAN> <AND|OR> <BOOLEAN>)
      (<BOOLEAN> <AND|OR> <BOOLEAN>)
      (NOT <BOOLEAN>)
      (<BOOLEAN> IS <TRUE|NOT TRUE|FALSE|NOT FALSE>)
      (<SAME> <COMPARE> <SAME>)
      (<SAME> <COMPARE> <SAME>)
      (<INT> <COMPARE> <INT>)
      (<INT> <COMPARE> <DECIMAL>)
      (<DOUBLE> <COMPARE> <INT>)
      (<DATE> <COMPARE> <TIMESTAMP>)
      (<SAME> IS <NULL|NOT NULL>)
      (<SAME> IS <DISTINCT|NOT DISTINCT> FROM <SAME>)
      (<SAME> <BETWEEN|NOT BETWEEN> <SAME> AND <SAME>)
      (<SAME> <IN|NOT IN> (<SAME>, <SAME>, <SAME>))
      ((<INT>, <SAME>) <COMPARE> (<INT>, <SAME>))
      (<TEXT> <LIKE|NOT LIKE|ILIKE> '<b%|%a%|_a_|%>')
      (<TEXT> <~|!~|~*> '<^b|a.$|[0-9]>')
      ST_DWithin(<POINT>, <POINT>, <1.1|2.6|5.3>)
      (ST_Distance(<POINT>, <POINT>) <ORDER> <1.1|2.6|5.3>)
      <ST_Contains|ST_Covers|ST_Intersects>(<AREA>, <POINT>)
      <ST_Within|ST_Intersects|ST_Disjoint>(<POINT>, <AREA>)
      <ST_Intersects|ST_Overlaps|ST_Touches>(<AREA>, <AREA>)
      (<AREA> && <POINT>)
      """),
  POINT(
      "ST_Point(<0|1.5|3>, <1|2.25>)",
      """
      <ST_Point|ST_MakePoint>(<DOUBLE>, <DOUBLE>)
      ST_Translate(<POINT>, 1, <0|-0.5>)
      """),
  AREA(
      "ST_MakeEnvelope(0, 0, <2|4>, <2.5|5>)",
      """
      ST_Expand(<POINT>, <1|2.5>)
      ST_Envelope(<AREA>)
      """);

  /** The kinds that can be compared, sorted and grouped, the commoner ones more than once. */
  static final List<Kind> ORDERED =
      List.of(INT, INT, INT, INT, DECIMAL, DOUBLE, TEXT, TEXT, DATE, TIMESTAMP);

  final String literal;
  private final String forms;

  Kind(String literal, String forms) {
    this.literal = literal;
    this.forms = forms;
  }

  List<String> forms() {
    return forms.lines().toList();
  }

  String sqlType() {
    return switch (this) {
      case DECIMAL -> "DECIMAL(8, 2)";
      case DOUBLE, INEXACT -> "DOUBLE PRECISION";
      case TEXT -> "VARCHAR";
      case POINT, AREA -> "GEOMETRY";
      default -> name();
    };
  }
}
