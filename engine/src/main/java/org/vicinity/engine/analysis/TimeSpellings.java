package org.vicinity.engine.analysis;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import java.util.Set;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.TimeString;
import org.apache.calcite.util.TimestampString;
import org.vicinity.engine.builtin.Age;
import org.vicinity.engine.builtin.Casts;
import org.vicinity.engine.builtin.IntervalText;

/** Turns PostgreSQL's ways to write intervals and moments into Calcite's literals. */
final class TimeSpellings {
  private static final Set<String> MOMENTS = Set.of("DATE", "TIME", "TIMESTAMP");

  private TimeSpellings() {}

  /** Has {@code TIMESTAMP '2024-01-31'} and its like read as INSERT would read the text. */
  static SqlNode moment(SqlUnknownLiteral literal) {
    if (!MOMENTS.contains(literal.tag)) {
      return literal;
    }
    SqlTypeName type = SqlTypeName.valueOf(literal.tag);
    String text = literal.getValue();
    SqlParserPos position = literal.getParserPosition();
    return switch (type) {
      case DATE ->
          SqlLiteral.createDate(DateString.fromDaysSinceEpoch(Casts.readDate(text)), position);
      case TIME -> {
        int time = Casts.readTime(text);
        yield SqlLiteral.createTime(TimeString.fromMillisOfDay(time), precisionOf(time), position);
      }
      default -> {
        long timestamp = Casts.readTimestamp(text);
        yield SqlLiteral.createTimestamp(
            type,
            TimestampString.fromMillisSinceEpoch(timestamp),
            precisionOf(timestamp),
            position);
      }
    };
  }

  /** A cast to a type of precision 0. Calcite would keep the fraction of a second. */
  static SqlNode toSeconds(SqlCall cast, String type) {
    SqlParserPos position = cast.getParserPosition();
    return MOMENTS.contains(type)
        ? Spellings.function(
            "DATE_TRUNC",
            position,
            SqlLiteral.createCharString("second", position),
            ParameterInliner.cast(cast.operand(0), SqlTypeName.valueOf(type)))
        : cast;
  }

  /** {@code EXTRACT(unit FROM AGE(a, b))} as one call. */
  static SqlNode partOfAge(SqlCall call) {
    return (isCall(call, "EXTRACT") || isCall(call, "DATE_PART"))
            && call.operand(1) instanceof SqlCall age
            && isCall(age, "AGE")
        ? Spellings.function(
            Age.PART, call.getParserPosition(), call.operand(0), age.operand(0), age.operand(1))
        : call;
  }

  /** Calcite's TIMESTAMPDIFF would subtract a date's days from a timestamp's milliseconds. */
  static SqlNode difference(SqlCall call) {
    return call.getOperator().equals(SqlStdOperatorTable.TIMESTAMP_DIFF)
        ? call.getOperator()
            .createCall(
                call.getParserPosition(),
                call.operand(0),
                ParameterInliner.cast(call.operand(1), SqlTypeName.TIMESTAMP),
                ParameterInliner.cast(call.operand(2), SqlTypeName.TIMESTAMP))
        : call;
  }

  private static boolean isCall(SqlCall call, String function) {
    return call.getOperator().isName(function, false) && call.operandCount() == 2;
  }

  private static int precisionOf(long millis) {
    return millis % 1000 == 0 ? 0 : 3;
  }

  /**
   * {@code text::INTERVAL}. Calcite's intervals hold months or milliseconds, so a literal that has
   * both becomes a sum of two, which {@link #sum} takes apart.
   */
  static SqlNode interval(SqlNode text, SqlParserPos position) {
    if (text instanceof SqlIntervalLiteral) {
      return text;
    } else if (!(text instanceof SqlCharStringLiteral)) {
      boolean isMonths =
          text instanceof SqlCall call
              && call.getOperator().equals(SqlStdOperatorTable.CONCAT)
              && call.operand(1) instanceof SqlCharStringLiteral unit
              && IntervalText.endsInMonths(unit.getValueAs(String.class));
      return Spellings.function(
          isMonths ? IntervalText.TO_MONTHS : IntervalText.TO_DURATION, position, text);
    }
    IntervalText interval = IntervalText.parse(((SqlLiteral) text).getValueAs(String.class));
    if (interval.months() == 0) {
      return duration(interval.millis(), position);
    }
    SqlNode months = count(interval.months(), TimeUnit.MONTH, position);
    return interval.millis() == 0
        ? months
        : SqlStdOperatorTable.PLUS.createCall(
            position, months, duration(interval.millis(), position));
  }

  private static SqlNode duration(long millis, SqlParserPos position) {
    if (millis % MILLIS_PER_DAY == 0) {
      return count(millis / MILLIS_PER_DAY, TimeUnit.DAY, position);
    }
    long length = Math.abs(millis);
    return SqlLiteral.createInterval(
        millis < 0 ? -1 : 1,
        length / MILLIS_PER_DAY + " " + TimeString.fromMillisOfDay((int) (length % MILLIS_PER_DAY)),
        new SqlIntervalQualifier(TimeUnit.DAY, TimeUnit.SECOND, position),
        position);
  }

  private static SqlNode count(long count, TimeUnit unit, SqlParserPos position) {
    return SqlLiteral.createInterval(
        count < 0 ? -1 : 1,
        Long.toString(Math.abs(count)),
        new SqlIntervalQualifier(unit, null, position),
        position);
  }

  /** {@code INTERVAL n HOUR} as a product, so that {@code n} may have a fraction. */
  static SqlNode product(SqlCall call) {
    SqlNode count = call.operand(0);
    SqlParserPos position = call.getParserPosition();
    return count instanceof SqlNumericLiteral whole && whole.isInteger()
        ? call
        : SqlStdOperatorTable.MULTIPLY.createCall(
            position, count, SqlLiteral.createInterval(1, "1", call.operand(1), position));
  }

  /**
   * Adds an interval such as {@code '1 year 2 days'} in two steps, or subtracts it, months first.
   */
  static SqlNode sum(SqlCall call) {
    if (call.operandCount() != 2) {
      return call;
    }
    int mixed = call.getKind() == SqlKind.PLUS && isMixed(call.operand(0)) ? 0 : 1;
    if (!isMixed(call.operand(mixed))) {
      return call;
    }
    SqlCall parts = call.operand(mixed);
    SqlOperator operator = call.getOperator();
    SqlParserPos position = call.getParserPosition();
    return operator.createCall(
        position,
        operator.createCall(position, call.operand(1 - mixed), parts.operand(0)),
        parts.operand(1));
  }

  private static boolean isMixed(SqlNode node) {
    return node instanceof SqlCall sum
        && sum.getKind() == SqlKind.PLUS
        && isInterval(sum.operand(0), true)
        && isInterval(sum.operand(1), false);
  }

  private static boolean isInterval(SqlNode node, boolean ofMonths) {
    return node instanceof SqlIntervalLiteral literal
        && literal.getTypeName().isYearMonth() == ofMonths;
  }
}
