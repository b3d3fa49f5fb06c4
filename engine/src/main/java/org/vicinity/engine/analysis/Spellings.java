package org.vicinity.engine.analysis;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlUserDefinedTypeNameSpec;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Values;
import org.vicinity.adapter.type.VicinityTypeFactory;
import org.vicinity.engine.builtin.Casts;

/** Rewrites everyday spellings from PostgreSQL and DuckDB that Calcite knows by other names. */
final class Spellings {
  private static final Pattern PLAIN_NUMBER = Pattern.compile("(-?)((?=.{1,38}$)\\d+(?:\\.\\d+)?)");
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
      case "AGE/1" ->
          function(
              "AGE",
              position,
              SqlStdOperatorTable.CURRENT_DATE.createCall(position),
              call.operand(0));
      case "POW/2" -> SqlStdOperatorTable.POWER.createCall(position, call.getOperandList());
      case "TRUNC/1", "TRUNC/2" ->
          SqlStdOperatorTable.TRUNCATE.createCall(position, call.getOperandList());
      default -> call;
    };
  }

  /** As {@link #translate}, for what depends on operands that are already in Calcite's words. */
  static SqlNode finish(SqlNode node) {
    if (node instanceof SqlUnknownLiteral literal) {
      return TimeSpellings.moment(literal);
    } else if (!(node instanceof SqlBasicCall)) {
      return node;
    }
    SqlCall call = (SqlCall) node;
    return switch (call.getKind()) {
      case CAST -> cast(call);
      case INTERVAL -> TimeSpellings.product(call);
      case TIMESTAMP_DIFF -> TimeSpellings.difference(call);
      case PLUS, MINUS -> TimeSpellings.sum(call);
      case LIKE, SIMILAR -> withoutEmptyEscape(call);
      default -> TimeSpellings.partOfAge(call);
    };
  }

  private static SqlNode cast(SqlCall call) {
    SqlNode value = call.operand(0);
    if (call.operandCount() == 2 && call.operand(1) instanceof SqlDataTypeSpec type) {
      if (VicinityTypeFactory.isBareDecimal(type)) {
        return function(Casts.TO_BARE_DECIMAL, call.getParserPosition(), asNumber(value));
      } else if (type.getTypeNameSpec() instanceof SqlUserDefinedTypeNameSpec
          && type.getTypeName().toString().equalsIgnoreCase("INTERVAL")) {
        return TimeSpellings.interval(value, call.getParserPosition());
      } else if (type.getTypeNameSpec() instanceof SqlBasicTypeNameSpec spec
          && spec.getPrecision() == 0) {
        return TimeSpellings.toSeconds(call, spec.getTypeName().getSimple());
      }
    }
    return call;
  }

  /** A number in quotes has places of its own, as one without them has. */
  private static SqlNode asNumber(SqlNode value) {
    SqlParserPos position = value.getParserPosition();
    Matcher number =
        PLAIN_NUMBER.matcher(
            value instanceof SqlCharStringLiteral text ? text.getValueAs(String.class) : "");
    if (!number.matches()) {
      return value;
    }
    SqlNumericLiteral digits = SqlLiteral.createExactNumeric(number.group(2), position);
    return number.group(1).isEmpty() ? digits : SqlLiteral.createNegative(digits, position);
  }

  private static SqlNode withoutEmptyEscape(SqlCall call) {
    return call.operandCount() == 3 && Values.ofLiteral(call.operand(2)).equals(Optional.of(""))
        ? call.getOperator()
            .createCall(call.getParserPosition(), call.getOperandList().subList(0, 2))
        : call;
  }

  static SqlCall function(String name, SqlParserPos position, SqlNode... arguments) {
    return new SqlUnresolvedFunction(
            new SqlIdentifier(name, position), null, null, null, null, SqlFunctionCategory.SYSTEM)
        .createCall(position, arguments);
  }

  private static boolean isHuge(@Nullable SqlNode count) {
    return count instanceof SqlNumericLiteral literal
        && literal.getValueAs(BigDecimal.class).compareTo(MAX_ROWS) > 0;
  }
}
