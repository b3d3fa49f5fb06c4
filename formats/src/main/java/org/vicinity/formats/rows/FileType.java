package org.vicinity.formats.rows;

/** A column's type, and so the class of its values in a {@link RowReader}. */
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
  GEOMETRY
}
