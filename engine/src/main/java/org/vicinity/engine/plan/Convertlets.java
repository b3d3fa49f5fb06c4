package org.vicinity.engine.plan;

import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.builtin.BuiltinFunction;

/** Calcite's conversion of calls, and that of our own functions. */
final class Convertlets implements SqlRexConvertletTable {
  @Override
  public @Nullable SqlRexConvertlet get(SqlCall call) {
    SqlRexConvertlet spatial = SpatialCalls.convertletOf(call);
    if (spatial != null) {
      return spatial;
    }
    return call.getOperator() instanceof BuiltinFunction function
        ? function::convert
        : StandardConvertletTable.INSTANCE.get(call);
  }
}
