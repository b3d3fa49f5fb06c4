package org.vicinity.engine.analysis;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.builtin.DateUnits;

/** Warns of a call that means something else in PostgreSQL, where that is likely what was meant. */
final class OtherMeanings {
  private static final Pattern MINUTES_AS_IN_JAVA = Pattern.compile("(?i)HH(12|24)?[:.]MM");
  private static final Pattern ESCAPED_WILDCARD = Pattern.compile("\\\\[_%]");
  private static final Set<String> ROUNDING = Set.of("ROUND", "TRUNCATE", "FLOOR", "CEIL");
  private static final Set<TimeUnit> FINE_UNITS =
      Set.of(TimeUnit.EPOCH, TimeUnit.MINUTE, TimeUnit.SECOND);

  private OtherMeanings() {}

  /** The warning for a call whose types are known. */
  static Optional<String> of(SqlCall call, RelDataType type, SqlValidator types) {
    return switch (nameOf(call)) {
      case "^" ->
          Optional.of(
              "^ is exclusive or, so 10 ^ 2 is 8. For a power, write POWER(a, b); to silence this, BITXOR(a, b)");
      case "EXTRACT", "DATE_PART" ->
          warnIf(
              // DAYOFWEEK has become an EXTRACT whose unit has no place in the text.
              unitOf(call).equals(Optional.of(TimeUnit.DOW))
                  && call.operand(0).getParserPosition().getLineNum() > 0,
              "DOW counts from Sunday as 1, where PostgreSQL has 0. For that, write EXTRACT(ISODOW FROM d) % 7; to silence this, DAYOFWEEK(d)");
      case "/" ->
          warnIf(
              unitOf(call.operand(0)).filter(FINE_UNITS::contains).isPresent()
                  && SqlTypeUtil.isIntType(type),
              "EXTRACT gives a whole number, so dividing it by another drops the fraction. To keep that, divide by 60.0 rather than 60");
      case "CAST" ->
          warnIf(
              dropsPlaces(call, type, types),
              "A cast to a DECIMAL with fewer places drops digits, where PostgreSQL rounds. Use ROUND or TRUNCATE first");
      case "TO_CHAR", "TO_DATE", "TO_TIMESTAMP" ->
          warnIf(
              hasPattern(call, MINUTES_AS_IN_JAVA),
              "MM in a date pattern is the month, in either case. Minutes are MI");
      case "LIKE", "NOT LIKE", "ILIKE", "NOT ILIKE", "SIMILAR TO", "NOT SIMILAR TO" ->
          warnIf(
              hasPattern(call, ESCAPED_WILDCARD),
              "A backslash in this pattern is a plain character. To have it escape _ or %, add ESCAPE '\\'");
      default -> Optional.empty();
    };
  }

  private static Optional<String> warnIf(boolean isDoubtful, String warning) {
    return isDoubtful ? Optional.of(warning) : Optional.empty();
  }

  private static String nameOf(SqlNode node) {
    return node instanceof SqlCall call
        ? call.getOperator().getName().toUpperCase(Locale.ROOT)
        : "";
  }

  private static Optional<TimeUnit> unitOf(SqlNode node) {
    return Set.of("EXTRACT", "DATE_PART").contains(nameOf(node))
        ? DateUnits.of(((SqlCall) node).operand(0))
        : Optional.empty();
  }

  private static boolean hasPattern(SqlCall call, Pattern sought) {
    return call.operandCount() == 2
        && Values.ofLiteral(call.operand(1))
            .filter(text -> sought.matcher(text.toString()).find())
            .isPresent();
  }

  /** Calcite's own casts have no place in the text. */
  private static boolean dropsPlaces(SqlCall cast, RelDataType to, SqlValidator types) {
    RelDataType from = types.getValidatedNodeTypeIfKnown(cast.operand(0));
    return to.getSqlTypeName() == SqlTypeName.DECIMAL
        && from != null
        && cast.getParserPosition().getLineNum() > 0
        && !ROUNDING.contains(nameOf(cast.operand(0)))
        && (SqlTypeUtil.isApproximateNumeric(from)
            || (SqlTypeUtil.isDecimal(from) && from.getScale() > to.getScale()));
  }
}
