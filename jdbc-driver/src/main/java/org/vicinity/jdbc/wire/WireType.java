package org.vicinity.jdbc.wire;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.sql.type.SqlTypeName;

/** The types that every Avatica client can read. A value of any other type travels as text. */
public enum WireType {
  BOOLEAN(Types.BOOLEAN, Rep.BOOLEAN, Boolean.class, 1),
  TINYINT(Types.TINYINT, Rep.BYTE, Byte.class, 3),
  SMALLINT(Types.SMALLINT, Rep.SHORT, Short.class, 5),
  INTEGER(Types.INTEGER, Rep.INTEGER, Integer.class, 10),
  BIGINT(Types.BIGINT, Rep.LONG, Long.class, 19),
  REAL(Types.REAL, Rep.FLOAT, Float.class, 7),
  DOUBLE(Types.DOUBLE, Rep.DOUBLE, Double.class, 15),
  DECIMAL(Types.DECIMAL, Rep.NUMBER, BigDecimal.class, 38),
  /** CHAR too: the engine does not pad, and a client that saw CHAR would. */
  TEXT(Types.VARCHAR, Rep.STRING, String.class, Integer.MAX_VALUE),
  BINARY(Types.VARBINARY, Rep.BYTE_STRING, byte[].class, Integer.MAX_VALUE),
  DATE(Types.DATE, Rep.INTEGER, Date.class, 10),
  TIME(Types.TIME, Rep.INTEGER, Time.class, 12),
  TIMESTAMP(Types.TIMESTAMP, Rep.LONG, Timestamp.class, 23);

  final int jdbcType;
  final Rep rep;
  final Class<?> jdbcClass;

  /** The most digits, characters or bytes that a value has. */
  final int maxSize;

  WireType(int jdbcType, Rep rep, Class<?> jdbcClass, int maxSize) {
    this.jdbcType = jdbcType;
    this.rep = rep;
    this.jdbcClass = jdbcClass;
    this.maxSize = maxSize;
  }

  public static WireType of(SqlTypeName type) {
    return switch (type) {
      case BOOLEAN -> BOOLEAN;
      case TINYINT -> TINYINT;
      case SMALLINT -> SMALLINT;
      case INTEGER -> INTEGER;
      case BIGINT -> BIGINT;
      case REAL -> REAL;
      case FLOAT, DOUBLE -> DOUBLE;
      case DECIMAL -> DECIMAL;
      case BINARY, VARBINARY -> BINARY;
      case DATE -> DATE;
      case TIME, TIME_WITH_LOCAL_TIME_ZONE -> TIME;
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> TIMESTAMP;
      default -> TEXT;
    };
  }

  /** The class of what {@code getObject} returns. */
  public Class<?> jdbcClass() {
    return jdbcClass;
  }

  public boolean isNumeric() {
    return Number.class.isAssignableFrom(jdbcClass);
  }
}
