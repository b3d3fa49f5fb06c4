package org.vicinity.adapter.runtime;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.storage.Column;

/** Calcite's types, adjusted so that no character, millisecond or fraction is lost unasked. */
public class TypeFactory extends JavaTypeFactoryImpl {
  public static final int MAX_DECIMAL_DIGITS = 38;

  private static final RelDataTypeSystem TYPE_SYSTEM = new TypeSystem();

  public TypeFactory() {
    super(TYPE_SYSTEM);
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  public RelDataType typeOf(Column column) {
    SqlTypeName name = column.type();
    RelDataType type;
    if (name.allowsScale() && column.precision() >= 0 && column.scale() >= 0) {
      type = createSqlType(name, column.precision(), column.scale());
    } else if (name.allowsPrec() && column.precision() >= 0) {
      type = createSqlType(name, column.precision());
    } else {
      type = createSqlType(name);
    }
    return createTypeWithNullability(type, column.nullable());
  }

  public RelDataType rowTypeOf(List<Column> columns) {
    return createStructType(
        columns.stream().map(this::typeOf).toList(), columns.stream().map(Column::name).toList());
  }

  public static Column column(String name, RelDataType type) {
    return new Column(
        name, type.getSqlTypeName(), type.getPrecision(), type.getScale(), type.isNullable(), null);
  }

  /** A column with no limit on length or precision beyond its type's own. */
  public static Column column(String name, SqlTypeName type, boolean nullable) {
    boolean decimal = type == SqlTypeName.DECIMAL;
    return new Column(
        name, type, decimal ? MAX_DECIMAL_DIGITS : -1, decimal ? 0 : -1, nullable, null);
  }

  public static List<Column> columns(RelDataType rowType) {
    return rowType.getFieldList().stream().map(f -> column(f.getName(), f.getType())).toList();
  }

  private static final class TypeSystem extends RelDataTypeSystemImpl {
    @Override
    public int getMaxPrecision(SqlTypeName type) {
      return switch (type) {
        case DECIMAL -> MAX_DECIMAL_DIGITS;
        case CHAR, VARCHAR, BINARY, VARBINARY -> Integer.MAX_VALUE;
        default -> super.getMaxPrecision(type);
      };
    }

    @Override
    public int getMaxScale(SqlTypeName type) {
      return type == SqlTypeName.DECIMAL ? MAX_DECIMAL_DIGITS : super.getMaxScale(type);
    }

    @Override
    public int getDefaultPrecision(SqlTypeName type) {
      return switch (type) {
        case TIME, TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> 3;
        default -> super.getDefaultPrecision(type);
      };
    }

    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }

    /** Calcite would cut 2 / 3.0 to six places. */
    @Override
    public @Nullable RelDataType deriveDecimalDivideType(
        RelDataTypeFactory factory, RelDataType dividend, RelDataType divisor) {
      return super.deriveDecimalDivideType(factory, dividend, divisor) == null
          ? null
          : factory.createSqlType(SqlTypeName.DOUBLE);
    }

    @Override
    public RelDataType deriveSumType(RelDataTypeFactory factory, RelDataType argument) {
      return SqlTypeUtil.isIntType(argument)
          ? widened(factory, argument, SqlTypeName.BIGINT)
          : super.deriveSumType(factory, argument);
    }

    @Override
    public RelDataType deriveAvgAggType(RelDataTypeFactory factory, RelDataType argument) {
      return SqlTypeUtil.isNumeric(argument)
          ? widened(factory, argument, SqlTypeName.DOUBLE)
          : argument;
    }

    private static RelDataType widened(
        RelDataTypeFactory factory, RelDataType argument, SqlTypeName to) {
      return factory.createTypeWithNullability(factory.createSqlType(to), argument.isNullable());
    }
  }
}
