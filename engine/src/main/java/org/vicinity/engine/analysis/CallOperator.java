package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.BoundFunction;
import org.vicinity.adapter.function.FunctionCall;
import org.vicinity.adapter.function.NativeFunction;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.function.Signature;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.Values;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The operator of one call of a table function. Its operands are the arguments that were given, in
 * the order of {@link #parameters}; validation binds it to the columns of its table arguments.
 */
public final class CallOperator extends SqlFunction implements SqlTableFunction {
  private final NativeFunction function;
  private final List<Parameter> parameters;
  private @Nullable BoundFunction bound;

  CallOperator(NativeFunction function, List<Parameter> parameters) {
    super(
        function.signature().name(),
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.CURSOR,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.USER_DEFINED_TABLE_FUNCTION);
    this.function = function;
    this.parameters = parameters;
  }

  public Signature signature() {
    return function.signature();
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  /** Available once the call is validated. */
  public BoundFunction bound() {
    return requireNonNull(bound);
  }

  @Override
  public boolean argumentMustBeScalar(int ordinal) {
    return parameters.get(ordinal).kind() != Parameter.Kind.TABLE;
  }

  @Override
  public SqlReturnTypeInference getRowTypeInference() {
    return binding -> Columns.rowTypeOf(bound().columns(), binding.getTypeFactory());
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    if (bound == null) {
      bound = bind((Validator) validator, scope, call.getOperandList());
    }
    return validator.getTypeFactory().createSqlType(SqlTypeName.CURSOR);
  }

  private BoundFunction bind(Validator validator, SqlValidatorScope scope, List<SqlNode> operands) {
    Map<Parameter, FunctionCall.TableShape> tables = new HashMap<>();
    Map<Parameter, Object> constants = new HashMap<>();
    for (int i = 0; i < operands.size(); i++) {
      Parameter parameter = parameters.get(i);
      SqlNode operand = operands.get(i);
      if (parameter.kind() == Parameter.Kind.TABLE) {
        tables.put(parameter, validator.validateTable(operand, scope));
      } else if (parameter.constant() && !SqlUtil.isNullLiteral(operand, true)) {
        constants.put(parameter, constantOf(parameter, operand));
      }
    }
    BoundFunction operator =
        function.bind(validator.call(Set.copyOf(parameters), tables, constants));
    for (int i = 0; i < operands.size(); i++) {
      Parameter parameter = parameters.get(i);
      if (parameter.kind() != Parameter.Kind.TABLE && !parameter.constant()) {
        validator.validateValue(operands.get(i), typeOf(parameter, operator), scope);
      }
    }
    return operator;
  }

  /** An id argument has the type of the result column of the same name. */
  private static Column typeOf(Parameter parameter, BoundFunction operator) {
    return parameter
        .kind()
        .type()
        .map(type -> Columns.of(parameter.name(), type, true))
        .orElseGet(
            () ->
                operator.columns().stream()
                    .filter(column -> column.name().equals(parameter.name()))
                    .findFirst()
                    .orElseThrow());
  }

  /** The value of a literal, or of literals joined by {@code ||}. */
  private static Object constantOf(Parameter parameter, SqlNode operand) {
    if (operand instanceof SqlDynamicParam) {
      throw new ValuesNeededException();
    }
    if (operand instanceof SqlCall call && call.getOperator().equals(SqlStdOperatorTable.CONCAT)) {
      return call.getOperandList().stream()
          .map(part -> Values.text(constantOf(parameter, part)))
          .collect(joining());
    }
    return Values.ofLiteral(operand)
        .orElseThrow(
            () ->
                new VicinityException(
                    SqlState.BAD_ARGUMENT,
                    "Argument %s decides which columns are read, so it must be a literal or ?, but is %s. Text goes in single quotes"
                        .formatted(parameter.name(), CallNormalizer.show(operand))));
  }
}
