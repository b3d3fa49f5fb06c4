package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.impl.AggregateFunctionImpl;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.apache.calcite.util.Optionality;
import org.vicinity.adapter.type.GeographyType;
import org.vicinity.engine.scalar.GeometryAggregates;

/** Our spatial functions, scalar and aggregate. Some names are both, and their arity decides. */
final class SpatialOperators {
  private SpatialOperators() {}

  static SqlOperatorTable table() {
    List<SqlOperator> all = new ArrayList<>(SpatialOperator.all());
    all.add(aggregate("ST_Union", GeometryAggregates.UnionOfRows.class, false));
    all.add(aggregate("ST_Collect", GeometryAggregates.CollectionOfRows.class, true));
    all.add(aggregate("ST_MakeLine", GeometryAggregates.LineOfRows.class, true));
    return SqlOperatorTables.of(all);
  }

  private static SqlOperator aggregate(String name, Class<?> owner, boolean takesGeography) {
    return new SqlUserDefinedAggFunction(
        new SqlIdentifier(name, SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        call -> {
          boolean isGeography = GeographyType.is(call.getOperandType(0));
          if (isGeography && !takesGeography) {
            throw SpatialOperator.notOnSphere(name);
          }
          return isGeography ? GeographyType.of(true) : geometry(call.getTypeFactory());
        },
        (call, returnType, operandTypes) ->
            Arrays.fill(operandTypes, geometry(call.getTypeFactory())),
        OperandTypes.operandMetadata(
            List.of(SqlTypeFamily.GEO), types -> List.of(geometry(types)), i -> "geom", i -> false),
        requireNonNull(AggregateFunctionImpl.create(owner)),
        false,
        false,
        Optionality.OPTIONAL);
  }

  private static RelDataType geometry(RelDataTypeFactory types) {
    return types.createTypeWithNullability(types.createSqlType(SqlTypeName.GEOMETRY), true);
  }
}
