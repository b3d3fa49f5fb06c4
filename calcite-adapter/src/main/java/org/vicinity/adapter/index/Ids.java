package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import java.util.OptionalLong;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.udf.IdOrder;

/** Translates between a column's values, in the internal form, and the longs that operators use. */
public interface Ids {
  /** Whether values of this type can serve as ids. */
  static boolean accepts(SqlTypeName type) {
    return SqlTypeName.NUMERIC_TYPES.contains(type)
        || SqlTypeName.CHAR_TYPES.contains(type)
        || SqlTypeName.DATETIME_TYPES.contains(type)
        || type == SqlTypeName.UUID;
  }

  static Ids of(SqlTypeName type) {
    return switch (type) {
      case TINYINT -> new NumberIds(code -> (byte) code);
      case SMALLINT -> new NumberIds(code -> (short) code);
      case INTEGER, DATE, TIME -> new NumberIds(code -> (int) code);
      case BIGINT, TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> new NumberIds(code -> code);
      default -> new DictionaryIds();
    };
  }

  /** A value's code, which is made up if need be. Only one thread at a time may call this. */
  long encode(Object value);

  /** The same, for a value of a cursor's row that is not NULL. */
  default long encode(KeyedRows row, int column) {
    return encode(requireNonNull(row.get(column)));
  }

  /** A value's code; empty if it has never been encoded. */
  OptionalLong find(Object value);

  Object decode(long code);

  /** Orders codes as SQL orders their values. */
  IdOrder order();

  /** How many values it remembers, including those whose rows are gone. */
  int size();

  long bytes();

  /** Whether it remembers so many dead values that the index had better be built anew. */
  default boolean isBloated(long liveCount) {
    return size() > 4 * liveCount + 10_000;
  }
}
