package org.vicinity.engine.plan;

import java.util.Optional;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.util.TimestampString;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.Values;

/** Calcite's conversion of calls, mended for spatial functions and for times written as text. */
final class Convertlets implements SqlRexConvertletTable {
  @Override
  public @Nullable SqlRexConvertlet get(SqlCall call) {
    SqlRexConvertlet spatial = SpatialCalls.convertletOf(call);
    if (spatial != null) {
      return spatial;
    }
    SqlRexConvertlet standard = StandardConvertletTable.INSTANCE.get(call);
    Optional<Object> millis =
        timestampText(call)
            .flatMap(
                text -> Conversion.exactly(text, Columns.of("", SqlTypeName.TIMESTAMP, false)));
    if (millis.isPresent()) {
      return (context, node) ->
          context
              .getRexBuilder()
              .makeLiteral(
                  TimestampString.fromMillisSinceEpoch((Long) millis.get()),
                  context.getValidator().getValidatedNodeType(node),
                  true);
    }
    return standard;
  }

  /**
   * Text that is cast to TIMESTAMP, which we read in more forms than Calcite does, as INSERT does.
   */
  private static Optional<Object> timestampText(SqlCall call) {
    boolean toTimestamp =
        call.getKind() == SqlKind.CAST
            && call.operandCount() == 2
            && call.operand(1) instanceof SqlDataTypeSpec type
            && type.getTypeName().toString().equals("TIMESTAMP");
    return toTimestamp ? Values.ofLiteral(call.operand(0)) : Optional.empty();
  }
}
