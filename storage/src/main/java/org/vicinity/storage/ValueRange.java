package org.vicinity.storage;

import org.jspecify.annotations.Nullable;
import org.vicinity.storage.Condition.Comparison;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.column.VectorBuilder;

/** The least and the greatest of a column's values, in some rows. Both are null if unknown. */
record ValueRange(@Nullable Object least, @Nullable Object greatest) {
  private static final ValueRange UNKNOWN = new ValueRange(null, null);

  /** Ranges stay in memory, so they hold no long text. */
  private static final int MAX_VALUE_BYTES = 200;

  static ValueRange of(ValueType type, Vector column) {
    if (!type.isOrdered()) {
      return UNKNOWN;
    }
    int least = Vector.NO_ROW;
    int greatest = Vector.NO_ROW;
    for (int row = 0; row < column.size(); row++) {
      if (column.isNull(row)) {
        continue;
      }
      if (least == Vector.NO_ROW) {
        least = row;
        greatest = row;
      } else if (column.compare(row, column, least) < 0) {
        least = row;
      } else if (column.compare(row, column, greatest) > 0) {
        greatest = row;
      }
    }
    return between(column.take(new int[] {least, greatest}, 2));
  }

  /** The range between a vector's two values. */
  static ValueRange between(Vector ends) {
    return isUsable(ends.get(0)) && isUsable(ends.get(1))
        ? new ValueRange(ends.get(0), ends.get(1))
        : UNKNOWN;
  }

  /** NaN sorts last, but SQL's comparisons treat it in ways of their own. */
  private static boolean isUsable(@Nullable Object end) {
    return Footprint.ofValue(end) <= MAX_VALUE_BYTES
        && !(end instanceof Number number && Double.isNaN(number.doubleValue()));
  }

  Vector ends(ValueType type) {
    VectorBuilder ends = new VectorBuilder(type.kind, 2);
    ends.add(least);
    ends.add(greatest);
    return ends.build();
  }

  /** Whether some value in the range may compare so with another. */
  boolean allows(Comparison comparison, Object value) {
    return least == null
        || greatest == null
        || switch (comparison) {
          case EQUAL -> compare(least, value) <= 0 && compare(greatest, value) >= 0;
          case LESS -> compare(least, value) < 0;
          case LESS_OR_EQUAL -> compare(least, value) <= 0;
          case GREATER -> compare(greatest, value) > 0;
          case GREATER_OR_EQUAL -> compare(greatest, value) >= 0;
        };
  }

  boolean overlaps(ValueRange other) {
    return other.least == null
        || other.greatest == null
        || (allows(Comparison.GREATER_OR_EQUAL, other.least)
            && allows(Comparison.LESS_OR_EQUAL, other.greatest));
  }

  @SuppressWarnings("unchecked") // One column's values are of one comparable class.
  private static int compare(Object value, Object other) {
    return ((Comparable<Object>) value).compareTo(other);
  }
}
