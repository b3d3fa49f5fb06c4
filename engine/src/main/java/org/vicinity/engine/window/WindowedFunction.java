package org.vicinity.engine.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Optionality;
import org.apache.calcite.util.Static;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.aggregate.SortKey;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * A function before OVER, with its FILTER, ORDER BY and IGNORE NULLS. Calcite refuses or drops
 * these there, so they travel in the operator. The operands of a call are the function's arguments,
 * then the sort keys, then the filter.
 */
public final class WindowedFunction extends SqlAggFunction {
  /** These give a number for every row. Any other function may give NULL. */
  private static final Set<SqlKind> COUNTING =
      Set.of(
          SqlKind.COUNT,
          SqlKind.REGR_COUNT,
          SqlKind.ROW_NUMBER,
          SqlKind.RANK,
          SqlKind.DENSE_RANK,
          SqlKind.PERCENT_RANK,
          SqlKind.CUME_DIST,
          SqlKind.NTILE);

  final SqlAggFunction function;

  /** Each key names an operand. */
  final List<RelFieldCollation> order;

  final boolean isFiltered;
  final boolean ignoresNulls;

  private WindowedFunction(
      SqlAggFunction function,
      List<RelFieldCollation> order,
      boolean isFiltered,
      boolean ignoresNulls) {
    // Calcite tells operators apart by their names.
    super(
        function.getName()
            + (order.isEmpty() ? "" : " ORDER BY " + order)
            + (isFiltered ? " FILTER" : "")
            + (ignoresNulls ? " IGNORE NULLS" : ""),
        null,
        SqlKind.OTHER_FUNCTION,
        binding -> typeOf(function, binding),
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM,
        false,
        false,
        Optionality.FORBIDDEN);
    this.function = function;
    this.order = order;
    this.isFiltered = isFiltered;
    this.ignoresNulls = ignoresNulls;
  }

  /**
   * Puts one before an OVER that has been parsed. What is invalid there is left for the validator.
   */
  public static void putInto(SqlCall over, SqlOperatorTable functions) {
    if (over.operand(1) instanceof SqlWindow window) {
      completeFrame(window);
    }
    SqlValidatorUtil.FlatAggregate parts = SqlValidatorUtil.flatten(over.operand(0));
    SqlCall outer = parts.aggregateCall;
    boolean treatsNulls = outer.isA(Set.of(SqlKind.IGNORE_NULLS, SqlKind.RESPECT_NULLS));
    SqlCall call = treatsNulls ? outer.operand(0) : outer;
    SqlAggFunction function = functionOf(call, functions);
    if (function == null
        || function instanceof WindowedFunction
        || parts.distinctList != null
        || (treatsNulls && !function.allowsNullTreatment())) {
      return;
    } else if (function.requiresOver()
        && (parts.filter != null
            || parts.orderList != null
            || call.getFunctionQuantifier() != null)) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          function.getName() + " is no aggregate, so it takes no DISTINCT, FILTER or WITHIN GROUP");
    }
    List<SqlNode> operands =
        new ArrayList<>(call.isCountStar() ? List.of() : call.getOperandList());
    List<RelFieldCollation> order = new ArrayList<>();
    for (SqlNode item : Objects.requireNonNullElse(parts.orderList, SqlNodeList.EMPTY)) {
      SortKey key = SortKey.of(item);
      order.add(key.onColumn(operands.size()));
      operands.add(key.value());
    }
    if (parts.filter != null) {
      operands.add(parts.filter);
    }
    over.setOperand(
        0,
        new WindowedFunction(
                function, order, parts.filter != null, outer.getKind() == SqlKind.IGNORE_NULLS)
            .createCall(call.getFunctionQuantifier(), call.getParserPosition(), operands));
  }

  /** Whether a call's values follow the order in which rows come, as in ROW_NUMBER() OVER (). */
  public static boolean showsInputOrder(SqlCall over) {
    return over.operand(1) instanceof SqlWindow window
        && window.getOrderList().isEmpty()
        && (window.isRows()
            || (over.<SqlCall>operand(0).getOperator() instanceof WindowedFunction windowed
                && windowed.function.requiresOver()));
  }

  /** A frame that names one bound has the current row as the other. */
  private static void completeFrame(SqlWindow window) {
    SqlNode currentRow = SqlWindow.createCurrentRow(window.getParserPosition());
    if (window.getLowerBound() != null && window.getUpperBound() == null) {
      window.setUpperBound(currentRow);
    } else if (window.getLowerBound() == null && window.getUpperBound() != null) {
      window.setLowerBound(currentRow);
    }
  }

  private static @Nullable SqlAggFunction functionOf(SqlCall call, SqlOperatorTable functions) {
    List<SqlOperator> overloads = new ArrayList<>(List.of(call.getOperator()));
    if (call.getOperator() instanceof SqlUnresolvedFunction unresolved) {
      functions.lookupOperatorOverloads(
          unresolved.getNameAsId(),
          unresolved.getFunctionType(),
          SqlSyntax.FUNCTION,
          overloads,
          SqlNameMatchers.withCaseSensitive(false));
    }
    return (SqlAggFunction)
        overloads.stream().filter(SqlAggFunction.class::isInstance).findFirst().orElse(null);
  }

  /** The operator of a call that has been converted, with or without any additions. */
  static WindowedFunction of(RexOver call) {
    return call.getAggOperator() instanceof WindowedFunction windowed
        ? windowed
        : new WindowedFunction(call.getAggOperator(), List.of(), false, call.ignoreNulls());
  }

  <T> List<T> argumentsAmong(List<T> operands) {
    return Util.skipLast(operands, order.size() + (isFiltered ? 1 : 0));
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    List<SqlNode> operands = call.getOperandList();
    operands.forEach(operand -> validator.deriveType(scope, operand));
    if (isFiltered
        && !SqlTypeUtil.inBooleanFamily(validator.deriveType(scope, Util.last(operands)))) {
      throw validator.newValidationError(
          Util.last(operands), Static.RESOURCE.condMustBeBoolean("FILTER"));
    }
    List<SqlNode> arguments = argumentsAmong(operands);
    if (function.getKind() == SqlKind.NTILE
        && arguments.size() == 1
        && SqlTypeUtil.isNumeric(validator.deriveType(scope, arguments.get(0)))) {
      // Calcite would take only a literal.
      return validator.getTypeFactory().createSqlType(SqlTypeName.BIGINT);
    }
    SqlParserPos position = call.getParserPosition();
    SqlCall plain =
        function.createCall(
            position,
            arguments.isEmpty() && function.getKind() == SqlKind.COUNT
                ? List.of(SqlIdentifier.star(position))
                : arguments);
    RelDataType type = validator.deriveType(scope, plain);
    // The validator may have put casts around some.
    IntStream.range(0, arguments.size()).forEach(i -> call.setOperand(i, plain.operand(i)));
    return validator
        .getTypeFactory()
        .createTypeWithNullability(type, !COUNTING.contains(function.getKind()));
  }

  private static RelDataType typeOf(SqlAggFunction function, SqlOperatorBinding binding) {
    return binding instanceof SqlCallBinding parsed
        ? SqlTypeUtil.deriveType(parsed, parsed.getCall())
        : binding
            .getTypeFactory()
            .createTypeWithNullability(
                function.inferReturnType(binding), !COUNTING.contains(function.getKind()));
  }
}
