package org.vicinity.adapter.type;

import com.google.common.primitives.Primitives;
import java.util.List;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.vicinity.storage.Column;
import org.vicinity.udf.column.ValueKind;

/** Translates between our columns and the types of any Calcite. */
public final class Columns {
  private static final JavaTypeFactory JAVA_TYPES = new VicinityTypeFactory();

  private Columns() {}

  public static RelDataType typeOf(Column column, RelDataTypeFactory types) {
    if (SpatialType.of(column).geography()) {
      return GeographyType.of(column.nullable());
    }
    SqlTypeName name = column.type();
    RelDataType type;
    if (name.allowsScale() && column.precision() >= 0 && column.scale() >= 0) {
      type = types.createSqlType(name, column.precision(), column.scale());
    } else if (name.allowsPrec() && column.precision() >= 0) {
      type = types.createSqlType(name, column.precision());
    } else if (name.allowsPrec() && SqlTypeName.DATETIME_TYPES.contains(name)) {
      type = types.createSqlType(name, VicinityTypeFactory.DIGITS_OF_A_SECOND);
    } else {
      type = types.createSqlType(name);
    }
    return types.createTypeWithNullability(type, column.nullable());
  }

  public static RelDataType rowTypeOf(List<Column> columns, RelDataTypeFactory types) {
    return types.createStructType(
        columns.stream().map(column -> typeOf(column, types)).toList(),
        columns.stream().map(Column::name).toList());
  }

  public static Column of(String name, RelDataType type) {
    if (GeographyType.is(type)) {
      return SpatialType.GEOGRAPHY.column(name, type.isNullable());
    }
    return new Column(
        name, type.getSqlTypeName(), type.getPrecision(), type.getScale(), type.isNullable(), null);
  }

  /** A column with no limit on length or precision beyond its type's own. */
  public static Column of(String name, SqlTypeName type, boolean nullable) {
    boolean decimal = type == SqlTypeName.DECIMAL;
    return new Column(
        name,
        type,
        decimal ? VicinityTypeFactory.MAX_DECIMAL_DIGITS : -1,
        decimal ? 0 : -1,
        nullable,
        null);
  }

  public static List<Column> of(RelDataType rowType) {
    return rowType.getFieldList().stream()
        .map(field -> of(field.getName(), field.getType()))
        .toList();
  }

  /** The name of a column's type, with nothing in brackets. */
  public static String typeName(Column column) {
    return SpatialType.of(column).geography() ? SpatialType.GEOGRAPHY.name() : column.type().name();
  }

  /** False where another adapter's table holds a {@code java.sql.Date} or the like as it is. */
  public static boolean hasInternalForm(RelDataType type) {
    return !(type instanceof RelDataTypeFactoryImpl.JavaType && SqlTypeUtil.isDatetime(type));
  }

  public static ValueKind kindOf(Column column) {
    return kindOf(typeOf(column, JAVA_TYPES));
  }

  /** The kind of vector that holds a type's values. */
  public static ValueKind kindOf(RelDataType type) {
    return !type.isStruct() && JAVA_TYPES.getJavaClass(type) instanceof Class<?> form
        ? ValueKind.of(Primitives.wrap(form))
        : ValueKind.OBJECT;
  }

  public static List<ValueKind> kindsOf(RelDataType rowType) {
    return rowType.getFieldList().stream().map(field -> kindOf(field.getType())).toList();
  }
}
