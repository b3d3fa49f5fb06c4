package org.vicinity.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.vicinity.storage.Condition.Comparison;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.DoubleVector;
import org.vicinity.udf.column.ObjectVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;

/** How each kind of value is stored, compared as a key, and shown in a message. */
enum ValueType {
  BOOLEAN(Boolean.class),
  TINYINT(Byte.class),
  SMALLINT(Short.class),
  INTEGER(Integer.class),
  BIGINT(Long.class),
  DECIMAL(BigDecimal.class),
  REAL(Float.class),
  DOUBLE(Double.class),
  TEXT(String.class),
  BYTES(ByteString.class),
  DATE(Integer.class),
  TIME(Integer.class),
  TIMESTAMP(Long.class),
  UNIQUE_ID(UUID.class),
  GEOMETRY(Geometry.class);

  /** No text in UTF-8 starts with this byte. */
  private static final byte UTF_16_MARK = -1;

  final Class<?> javaClass;
  final ValueKind kind;

  ValueType(Class<?> javaClass) {
    this.javaClass = javaClass;
    this.kind = ValueKind.of(javaClass);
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

  /** The value as it will be read back, sharing nothing mutable with the original. */
  Object asStored(Object value) {
    return switch (this) {
      // A table has one zero, so that equal numbers are equal keys.
      case REAL -> (Float) value == 0 ? (Object) 0f : value;
      case DOUBLE -> (Double) value == 0 ? (Object) 0d : value;
      case GEOMETRY -> parseGeometry(wellKnownBinary((Geometry) value));
      default -> value;
    };
  }

  /** As {@link #asStored(Object)}, for a whole column. */
  Vector asStored(Vector column) {
    if (column instanceof DoubleVector floating) {
      double[] values = new double[column.size()];
      Arrays.setAll(values, row -> floating.values()[row] + 0.0);
      return new DoubleVector(kind, values, floating.nulls(), values.length);
    }
    return this == GEOMETRY ? ((ObjectVector) column).map(this::asStored) : column;
  }

  /** The bytes of a value that is no primitive. */
  byte[] toBytes(Object value) {
    return switch (this) {
      case BYTES -> ((ByteString) value).getBytes();
      case GEOMETRY -> wellKnownBinary((Geometry) value);
      default -> encodeText(value.toString());
    };
  }

  Object fromBytes(byte[] bytes) {
    return switch (this) {
      case BYTES -> new ByteString(bytes);
      case GEOMETRY -> parseGeometry(bytes);
      case DECIMAL -> new BigDecimal(decodeText(bytes));
      case UNIQUE_ID -> UUID.fromString(decodeText(bytes));
      default -> decodeText(bytes);
    };
  }

  /** UTF-8 cannot hold half of a surrogate pair, which SUBSTRING may leave. */
  private static byte[] encodeText(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    if (new String(utf8, UTF_8).equals(text)) {
      return utf8;
    }
    ByteBuffer utf16 = ByteBuffer.allocate(1 + Character.BYTES * text.length()).put(UTF_16_MARK);
    utf16.asCharBuffer().put(text);
    return utf16.array();
  }

  private static String decodeText(byte[] bytes) {
    return bytes.length > 0 && bytes[0] == UTF_16_MARK
        ? ByteBuffer.wrap(bytes).position(1).asCharBuffer().toString()
        : new String(bytes, UTF_8);
  }

  /** An object whose {@code equals} agrees with SQL's comparison of the value. */
  Object asKey(Object value) {
    return switch (this) {
      case DECIMAL -> ((BigDecimal) value).stripTrailingZeros();
      case GEOMETRY -> new ByteString(toBytes(value));
      default -> asStored(value);
    };
  }

  /** As {@link #asKey}, for a whole column of stored values. */
  Vector asKeys(Vector column) {
    return this == DECIMAL || this == GEOMETRY ? ((ObjectVector) column).map(this::asKey) : column;
  }

  /** Whether {@code compareTo} orders values as Calcite does, NaN aside. */
  boolean isOrdered() {
    return this != BYTES && this != UNIQUE_ID && this != GEOMETRY;
  }

  /** Whether a condition can be tested here, and is sure to keep every row that Calcite would. */
  boolean canFilter(Condition condition) {
    Object value = condition.value();
    return javaClass.isInstance(value)
        && this != GEOMETRY
        && (isOrdered() || condition.comparison() == Comparison.EQUAL)
        && !(kind.isFloating() && Double.isNaN(((Number) value).doubleValue()));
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

  private static byte[] wellKnownBinary(Geometry geometry) {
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
