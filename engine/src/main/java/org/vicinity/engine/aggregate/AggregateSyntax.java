package org.vicinity.engine.aggregate;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Util;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Brings the ways to write an aggregate to two: {@code f(...)} and {@code f(...) WITHIN GROUP}. */
public final class AggregateSyntax {
  private static final Set<SqlKind> PERCENTILES =
      Set.of(SqlKind.PERCENTILE_CONT, SqlKind.PERCENTILE_DISC);

  private AggregateSyntax() {}

  /** For a call as it was parsed. Returns any other call as it is. */
  public static SqlCall normalize(SqlCall call) {
    String name = call.getOperator().getName();
    if (call.getKind() == SqlKind.WITHIN_GROUP) {
      return withSortKeyAsArgument(call);
    } else if (call.getKind() == SqlKind.IGNORE_NULLS || call.getKind() == SqlKind.RESPECT_NULLS) {
      // ARRAY_AGG leaves NULL out whatever it is told.
      return call.operand(0).getKind() == SqlKind.ARRAY_AGG ? normalize(call.operand(0)) : call;
    } else if (call.isA(PERCENTILES) && call.operandCount() == 1) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT, name + " needs WITHIN GROUP (ORDER BY ...)");
    }
    return call.getOperator() instanceof SqlFunction
        ? AggregateFunction.named(name).map(ours -> callOf(ours, call)).orElse(call)
        : call;
  }

  /** Calcite's parser passes an ORDER BY within the parentheses as the last argument. */
  private static SqlCall callOf(AggregateFunction function, SqlCall call) {
    List<SqlNode> arguments = call.getOperandList();
    SqlParserPos position = call.getParserPosition();
    return !arguments.isEmpty() && Util.last(arguments) instanceof SqlNodeList order
        ? SqlStdOperatorTable.WITHIN_GROUP.createCall(
            position,
            function.createCall(call.getFunctionQuantifier(), position, Util.skipLast(arguments)),
            order)
        : function.createCall(call.getFunctionQuantifier(), position, arguments);
  }

  /**
   * {@code PERCENTILE_DISC(0.9) WITHIN GROUP (ORDER BY x)} becomes {@code PERCENTILE_DISC(x, 0.9)}.
   */
  private static SqlCall withSortKeyAsArgument(SqlCall withinGroup) {
    SqlCall call = withinGroup.operand(0);
    SqlNodeList order = withinGroup.operand(1);
    String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
    if (!call.isA(PERCENTILES) && !name.equals("MODE")) {
      return withinGroup;
    } else if (order.size() != 1 || call.operandCount() != (call.isA(PERCENTILES) ? 1 : 0)) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "Write %s(%s) WITHIN GROUP (ORDER BY value), with one sort key"
              .formatted(name, call.isA(PERCENTILES) ? "fraction" : ""));
    }
    SortKey key = SortKey.of(order.get(0));
    return AggregateFunction.named(key.isDescending() ? name + " DESC" : name)
        .orElseThrow()
        .createCall(
            withinGroup.getParserPosition(),
            Stream.concat(Stream.of(key.value()), call.getOperandList().stream()).toList());
  }

  /** Whether a call is a SUM or AVG of intervals, which Calcite can type but does not allow. */
  public static boolean totalsIntervals(
      SqlNode node, SqlValidator validator, SqlValidatorScope scope) {
    return node instanceof SqlCall call
        && (call.getKind() == SqlKind.SUM || call.getKind() == SqlKind.AVG)
        && call.operandCount() == 1
        && !(call.operand(0) instanceof SqlIdentifier name && name.isStar())
        && SqlTypeUtil.isInterval(validator.deriveType(scope, call.operand(0)));
  }
}
