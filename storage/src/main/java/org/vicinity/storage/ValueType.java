package org.vicinity.storage;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.vicinity.storage.Condition.Comparison;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** How each kind of value is stored in H2, compared as a key, and shown in a message. */
enum ValueType {
  BOOLEAN("BOOLEAN", Boolean.class),
  TINYINT("TINYINT", Byte.class),
  SMALLINT("SMALLINT", Short.class),
  INTEGER("INTEGER", Integer.class),
  BIGINT("BIGINT", Long.class),
  /** As text, since none of H2's number types keeps each value's own scale. */
  DECIMAL("VARCHAR", BigDecimal.class),
  REAL("REAL", Float.class),
  DOUBLE("DOUBLE PRECISION", Double.class),
  TEXT("VARCHAR", String.class),
  BYTES("VARBINARY", ByteString.class),
  DATE("INTEGER", Integer.class),
  TIME("INTEGER", Integer.class),
  TIMESTAMP("BIGINT", Long.class),
  UNIQUE_ID("UUID", UUID.class),
  /** As extended well-known binary. */
  GEOMETRY("VARBINARY", Geometry.class);

  final String h2Type;
  final Class<?> javaClass;

  ValueType(String h2Type, Class<?> javaClass) {
    this.h2Type = h2Type;
    this.javaClass = javaClass;
  }

  static Optional<ValueType> of(SqlTypeName type) {
    return Optional.ofNullable(
        switch (type) {
          case BOOLEAN -> BOOLEAN;
          case TINYINT -> TINYINT;
          case SMALLINT -> SMALLINT;
          case INTEGER -> INTEGER;
          case BIGINT -> BIGINT;
          case DECIMAL -> DECIMAL;
          case REAL -> REAL;
          case FLOAT, DOUBLE -> DOUBLE;
          case CHAR, VARCHAR -> TEXT;
          case BINARY, VARBINARY -> BYTES;
          case DATE -> DATE;
          case TIME -> TIME;
          case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> TIMESTAMP;
          case UUID -> UNIQUE_ID;
          case GEOMETRY -> GEOMETRY;
          default -> null;
        });
  }

  /** The value as it will be read back from H2, sharing nothing mutable with the original. */
  Object asStored(Object value) {
    return switch (this) {
      // H2 has one zero.
      case REAL -> (Float) value == 0 ? (Object) 0f : value;
      case DOUBLE -> (Double) value == 0 ? (Object) 0d : value;
      case GEOMETRY -> parseGeometry(toBytes((Geometry) value));
      default -> value;
    };
  }

  /** The value as a parameter of a statement. */
  Object toParameter(Object value) {
    return switch (this) {
      case DECIMAL -> value.toString();
      case BYTES -> ((ByteString) value).getBytes();
      case GEOMETRY -> toBytes((Geometry) value);
      default -> value;
    };
  }

  @Nullable Object read(ResultSet results, int column) throws SQLException {
    Object stored = results.getObject(column);
    if (stored == null) {
      return null;
    }
    return switch (this) {
      case TINYINT -> (Object) ((Number) stored).byteValue();
      case SMALLINT -> (Object) ((Number) stored).shortValue();
      case DECIMAL -> new BigDecimal((String) stored);
      case BYTES -> new ByteString((byte[]) stored);
      case GEOMETRY -> parseGeometry((byte[]) stored);
      default -> stored;
    };
  }

  /** An object whose {@code equals} agrees with H2's comparison of the value. */
  Object asKey(Object value) {
    return switch (this) {
      case DECIMAL -> ((BigDecimal) value).stripTrailingZeros();
      case GEOMETRY -> new ByteString(toBytes((Geometry) value));
      default -> asStored(value);
    };
  }

  /** Whether H2 is sure to keep every row that Calcite finds to meet the condition. */
  boolean canFilter(Condition condition) {
    Object value = condition.value();
    return javaClass.isInstance(value)
        && switch (this) {
          case GEOMETRY -> false;
          case BYTES, UNIQUE_ID -> condition.comparison() == Comparison.EQUAL;
          case REAL, DOUBLE -> !Double.isNaN(((Number) value).doubleValue());
          default -> true;
        };
  }

  /** The value as a user would write it. */
  String show(Object value) {
    return switch (this) {
      case TEXT -> "'" + ((String) value).replace("'", "''") + "'";
      case BYTES -> "x'" + value + "'";
      case DATE -> LocalDate.ofEpochDay((Integer) value).toString();
      case TIME -> LocalTime.MIDNIGHT.plus(Duration.ofMillis((Integer) value)).toString();
      case TIMESTAMP ->
          Instant.ofEpochMilli((Long) value).toString().replace('T', ' ').replace("Z", "");
      default -> value.toString();
    };
  }

  private static byte[] toBytes(Geometry geometry) {
    boolean hasZ = Arrays.stream(geometry.getCoordinates()).anyMatch(c -> !Double.isNaN(c.getZ()));
    return new WKBWriter(hasZ ? 3 : 2, geometry.getSRID() != 0).write(geometry);
  }

  private static Geometry parseGeometry(byte[] bytes) {
    try {
      return new WKBReader().read(bytes);
    } catch (ParseException e) {
      throw new VicinityException(
          SqlState.BAD_DATA, "A geometry is malformed: " + e.getMessage(), e);
    }
  }
}
