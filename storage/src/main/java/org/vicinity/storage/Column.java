package org.vicinity.storage;

import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * A column of a stored table. Precision, scale and default are only remembered: the caller casts
 * values and fills in defaults. A negative precision or scale is unspecified.
 *
 * <p>Values have Calcite's internal form: a DATE is an Integer of days, a TIME an Integer of
 * milliseconds, a TIMESTAMP a Long of milliseconds, and binary data a ByteString.
 */
public record Column(
    String name,
    SqlTypeName type,
    int precision,
    int scale,
    boolean nullable,
    @Nullable String defaultSql) {

  /** Whether a table may have a column of this type. */
  public static boolean canStore(SqlTypeName type) {
    return ValueType.of(type).isPresent();
  }

  public Column withName(String other) {
    return new Column(other, type, precision, scale, nullable, defaultSql);
  }

  public Column withNullable(boolean allowsNull) {
    return new Column(name, type, precision, scale, allowsNull, defaultSql);
  }

  public Column withDefault(@Nullable String sql) {
    return new Column(name, type, precision, scale, nullable, sql);
  }
}
