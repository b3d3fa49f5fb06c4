package org.vicinity.engine.analysis;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.Arguments;

/** Rewrites everyday spellings from PostgreSQL and DuckDB that Calcite knows by other names. */
final class Spellings {
  private static final Set<String> UNITS =
      Set.of("YEAR", "QUARTER", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND");
  private static final BigDecimal MAX_ROWS = BigDecimal.valueOf(Integer.MAX_VALUE);

  private Spellings() {}

  /** The call in Calcite's words; the same call if it needs no change. */
  static SqlNode translate(SqlCall call) {
    SqlParserPos position = call.getParserPosition();
    if (call instanceof SqlOrderBy sort && (isHuge(sort.offset) || isHuge(sort.fetch))) {
      // Calcite counts these in an int, and no sort in memory holds more rows than that.
      SqlNode offset =
          isHuge(sort.offset)
              ? SqlLiteral.createExactNumeric(MAX_ROWS.toString(), position)
              : sort.offset;
      return new SqlOrderBy(
          position, sort.query, sort.orderList, offset, isHuge(sort.fetch) ? null : sort.fetch);
    }
    if (!(call.getOperator() instanceof SqlUnresolvedFunction function)) {
      return call;
    }
    return switch (function.getName().toUpperCase(Locale.ROOT) + "/" + call.operandCount()) {
      case "NOW/0" -> SqlStdOperatorTable.CURRENT_TIMESTAMP.createCall(position);
      case "IFNULL/2" -> SqlStdOperatorTable.COALESCE.createCall(position, call.getOperandList());
      case "TO_TIMESTAMP/2" ->
          withoutZone(
              SqlLibraryOperators.TO_TIMESTAMP_PG.createCall(position, call.getOperandList()));
      case "DATE_TRUNC/2" -> truncation(call);
      default -> call;
    };
  }

  /** Tables and windows take no timestamps that carry a zone. */
  private static SqlNode withoutZone(SqlCall moment) {
    return ParameterInliner.cast(moment, SqlTypeName.TIMESTAMP);
  }

  private static boolean isHuge(@Nullable SqlNode count) {
    return count instanceof SqlNumericLiteral literal
        && literal.getValueAs(BigDecimal.class).compareTo(MAX_ROWS) > 0;
  }

  private static SqlNode truncation(SqlCall call) {
    SqlNode given = call.operand(0);
    String unit =
        Values.ofLiteral(given).map(value -> value.toString().toUpperCase(Locale.ROOT)).orElse("");
    if (!UNITS.contains(unit)) {
      throw Arguments.refusal(
          "1 of DATE_TRUNC",
          "'year', 'quarter', 'month', 'day', 'hour', 'minute' or 'second'",
          CallNormalizer.show(given));
    }
    SqlNode to =
        new SqlIntervalQualifier(
            org.apache.calcite.avatica.util.TimeUnit.valueOf(unit),
            null,
            given.getParserPosition());
    return SqlStdOperatorTable.FLOOR.createCall(call.getParserPosition(), call.operand(1), to);
  }
}
