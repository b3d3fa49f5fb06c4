package org.vicinity.engine.analysis;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * Stands for a column or an aggregate of a query further out. To its own query that is a constant,
 * which Calcite would want grouped, or would compute there.
 */
public final class OuterValue extends SqlSpecialOperator {
  private final SqlNode value;

  private OuterValue(SqlNode value, RelDataType type) {
    super(
        "OUTER " + value,
        SqlKind.OTHER,
        MDX_PRECEDENCE,
        true,
        ReturnTypes.explicit(type),
        null,
        OperandTypes.NILADIC);
    this.value = value;
  }

  static SqlCall of(SqlNode value, RelDataType type) {
    return new OuterValue(value, type).createCall(value.getParserPosition());
  }

  public SqlNode value() {
    return value;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return inferReturnType(new SqlCallBinding(validator, scope, call));
  }

  @Override
  public void unparse(SqlWriter writer, SqlCall call, int leftPrecedence, int rightPrecedence) {
    value.unparse(writer, leftPrecedence, rightPrecedence);
  }
}
