package org.vicinity.engine.aggregate;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;

/**
 * The signature of an aggregate function that Calcite lacks, or types wrongly: its covariance of
 * whole numbers is whole, and it takes some results for NOT NULL that need not be. Each may be
 * NULL.
 */
final class AggregateFunction extends SqlAggFunction {
  private static final Map<String, AggregateFunction> BY_NAME = new HashMap<>();

  static {
    for (Statistic statistic : Statistic.values()) {
      define(
          statistic.name(),
          ReturnTypes.DOUBLE,
          statistic.argumentCount == 1 ? OperandTypes.NUMERIC : OperandTypes.NUMERIC_NUMERIC);
    }
    define(
        "MEDIAN", AggregateFunction::interpolated, OperandTypes.NUMERIC.or(OperandTypes.INTERVAL));
    for (String direction : List.of("", " DESC")) {
      define(
          "PERCENTILE_CONT" + direction,
          forEachFraction(AggregateFunction::interpolated),
          OperandTypes.NUMERIC_NUMERIC
              .or(OperandTypes.INTERVAL_NUMERIC)
              .or(OperandTypes.family(SqlTypeFamily.NUMERIC, SqlTypeFamily.ARRAY)));
      define(
          "PERCENTILE_DISC" + direction,
          forEachFraction(ReturnTypes.ARG0),
          OperandTypes.ANY_NUMERIC.or(OperandTypes.family(SqlTypeFamily.ANY, SqlTypeFamily.ARRAY)));
      define("MODE" + direction, ReturnTypes.ARG0, OperandTypes.ANY);
    }
    for (String name : List.of("STRING_AGG", "LISTAGG")) {
      define(
          name, AggregateFunction::ofAnyLength, OperandTypes.STRING.or(OperandTypes.STRING_STRING));
    }
    define("ARG_MIN", ReturnTypes.ARG0, OperandTypes.ANY_COMPARABLE);
    define("ARG_MAX", ReturnTypes.ARG0, OperandTypes.ANY_COMPARABLE);
    define("ARRAY_AGG", ReturnTypes.TO_ARRAY, OperandTypes.ANY);
    define("ARRAY_CONCAT_AGG", ReturnTypes.ARG0, OperandTypes.ARRAY);
  }

  private AggregateFunction(
      String name, SqlReturnTypeInference result, SqlOperandTypeChecker arguments) {
    super(
        name,
        null,
        SqlKind.OTHER_FUNCTION,
        result.andThen(SqlTypeTransforms.FORCE_NULLABLE),
        null,
        arguments,
        SqlFunctionCategory.SYSTEM,
        false,
        false,
        Optionality.OPTIONAL);
  }

  private static void define(
      String name, SqlReturnTypeInference result, SqlOperandTypeChecker arguments) {
    BY_NAME.put(name, new AggregateFunction(name, result, arguments));
  }

  static Optional<AggregateFunction> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name.toUpperCase(Locale.ROOT)));
  }

  private static SqlReturnTypeInference forEachFraction(SqlReturnTypeInference one) {
    SqlReturnTypeInference several =
        one.andThen(SqlTypeTransforms.FORCE_NULLABLE).andThen(SqlTypeTransforms.TO_ARRAY);
    return call ->
        (SqlTypeUtil.isArray(call.getOperandType(1)) ? several : one).inferReturnType(call);
  }

  private static RelDataType interpolated(SqlOperatorBinding call) {
    RelDataType argument = call.getOperandType(0);
    return SqlTypeUtil.isInterval(argument)
        ? argument
        : call.getTypeFactory().createSqlType(SqlTypeName.DOUBLE);
  }

  private static RelDataType ofAnyLength(SqlOperatorBinding call) {
    return call.getTypeFactory()
        .createSqlType(
            SqlTypeUtil.isBinary(call.getOperandType(0))
                ? SqlTypeName.VARBINARY
                : SqlTypeName.VARCHAR);
  }

  /** Calcite would look the name up again, and find its own function. */
  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    call.getOperandList().forEach(operand -> validator.deriveType(scope, operand));
    return validateOperands(validator, scope, call);
  }
}
