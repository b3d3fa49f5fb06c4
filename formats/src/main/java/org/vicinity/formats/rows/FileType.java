package org.vicinity.formats.rows;

import org.vicinity.udf.column.ValueKind;

/** A column's type, and so the class of its values. */
public enum FileType {
  /** A {@link Boolean}. */
  BOOLEAN,
  /** An {@link Integer}. Never inferred, since sums and products of 32 bits soon overflow. */
  INTEGER,
  /** A {@link Long}. */
  BIGINT,
  /** A {@link java.math.BigDecimal}: a whole number beyond 64 bits, of at most 38 digits. */
  DECIMAL,
  /** A {@link Double}. */
  DOUBLE,
  /** A {@link String}. */
  VARCHAR,
  /** An {@link Integer}: days since 1970. */
  DATE,
  /** An {@link Integer}: milliseconds since midnight. */
  TIME,
  /** A {@link Long}: milliseconds since 1970, in UTC where the file gives an offset. */
  TIMESTAMP,
  /** A JTS {@link org.locationtech.jts.geom.Geometry}. */
  GEOMETRY;

  /** The kind of vector that holds such values. */
  public ValueKind kind() {
    return switch (this) {
      case BOOLEAN -> ValueKind.BOOLEAN;
      case INTEGER, DATE, TIME -> ValueKind.INT;
      case BIGINT, TIMESTAMP -> ValueKind.LONG;
      case DOUBLE -> ValueKind.DOUBLE;
      case DECIMAL, VARCHAR, GEOMETRY -> ValueKind.OBJECT;
    };
  }
}
