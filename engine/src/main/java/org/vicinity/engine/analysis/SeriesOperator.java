package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** {@code generate_series(start, stop [, step])}, of numbers or of moments. */
public final class SeriesOperator extends SqlFunction implements SqlTableFunction {
  private static final String NAME = "generate_series";

  private final String column;
  private @Nullable RelDataType type;

  private SeriesOperator(String column) {
    super(
        NAME,
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.CURSOR,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.USER_DEFINED_TABLE_FUNCTION);
    this.column = column;
  }

  /**
   * Gives this operator to a call in FROM. As in PostgreSQL, the table's alias names its column.
   */
  static void putInto(@Nullable SqlNode node) {
    if (node instanceof SqlSelect select) {
      moveToFrom(select);
    } else if (node instanceof SqlCall call
        && call.getKind() == SqlKind.AS
        && call.operand(1) instanceof SqlIdentifier alias) {
      putInto(call.operand(0), alias.getSimple());
    } else if (isCall(node)) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "%s returns a table, so it belongs in FROM: SELECT * FROM %1$s(...)".formatted(NAME));
    } else if (node != null) {
      putInto(node, NAME);
    }
  }

  private static void putInto(SqlNode table, String column) {
    if (table.getKind() == SqlKind.LATERAL) {
      putInto(((SqlCall) table).operand(0), column);
    } else if (table.getKind() == SqlKind.COLLECTION_TABLE
        && isCall(((SqlCall) table).operand(0))) {
      ((SqlCall) table).<SqlBasicCall>operand(0).setOperator(new SeriesOperator(column));
    }
  }

  /** {@code SELECT generate_series(1, 3)}, with no FROM. */
  private static void moveToFrom(SqlSelect select) {
    SqlNodeList items = select.getSelectList();
    for (int i = 0; i < items.size() && select.getFrom() == null; i++) {
      SqlNode call = SqlUtil.stripAs(items.get(i));
      if (isCall(call)) {
        String name = requireNonNullElse(SqlValidatorUtil.alias(items.get(i)), NAME);
        select.setFrom(
            SqlValidatorUtil.addAlias(
                SqlStdOperatorTable.COLLECTION_TABLE.createCall(call.getParserPosition(), call),
                name));
        items.set(i, new SqlIdentifier(name, call.getParserPosition()));
      }
    }
  }

  private static boolean isCall(@Nullable SqlNode node) {
    return node instanceof SqlBasicCall call
        && call.getOperator() instanceof SqlUnresolvedFunction function
        && function.isName(NAME, false);
  }

  @Override
  public SqlReturnTypeInference getRowTypeInference() {
    return binding -> binding.getTypeFactory().builder().add(column, requireNonNull(type)).build();
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    if (type == null) {
      type =
          validator
              .getTypeFactory()
              .createTypeWithNullability(valueType(validator, scope, call), false);
    }
    return validator.getTypeFactory().createSqlType(SqlTypeName.CURSOR);
  }

  private static RelDataType valueType(
      SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    RelDataTypeFactory factory = validator.getTypeFactory();
    if (call.operandCount() == 3 && call.operand(2) instanceof SqlCharStringLiteral step) {
      call.setOperand(2, TimeSpellings.interval(step, step.getParserPosition()));
    }
    List<RelDataType> types =
        call.getOperandList().stream()
            .map(operand -> validator.deriveType(scope, operand))
            .toList();
    if (types.size() == 3
        && SqlTypeUtil.isInterval(types.get(2))
        && areAll(
            types.subList(0, 2),
            type -> SqlTypeUtil.isDatetime(type) || SqlTypeUtil.isCharacter(type))) {
      for (int i = 0; i < 2; i++) {
        call.setOperand(i, ParameterInliner.cast(call.operand(i), SqlTypeName.TIMESTAMP));
        validator.deriveType(scope, call.operand(i));
      }
      return validator.getValidatedNodeType(call.operand(0));
    } else if ((types.size() == 2 || types.size() == 3) && areAll(types, SqlTypeUtil::isNumeric)) {
      RelDataType common =
          requireNonNull(
              factory.leastRestrictive(
                  Stream.concat(
                          types.stream(), Stream.of(factory.createSqlType(SqlTypeName.INTEGER)))
                      .toList()));
      return SqlTypeUtil.isApproximateNumeric(common)
          ? factory.createSqlType(SqlTypeName.DOUBLE)
          : common;
    }
    throw new VicinityException(
        SqlState.UNKNOWN_FUNCTION,
        NAME
            + " takes (start, stop [, step]) as numbers, or two dates or timestamps and an interval");
  }

  private static boolean areAll(List<RelDataType> types, Predicate<RelDataType> test) {
    return types.stream().allMatch(test.or(SqlTypeUtil::isNull));
  }
}
