package org.vicinity.udf.column;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * How SQL sorts and groups boxed values of one type. The two zeros are one number, and so are 1.0
 * and 1.00. NaN equals itself and follows every number, and NULL follows everything. Arrays and
 * rows go element by element.
 */
public final class ValueOrder {
  private ValueOrder() {}

  public static int compare(double value, double other) {
    return value == other ? 0 : Double.compare(value, other);
  }

  @SuppressWarnings("unchecked") // Values of one type are of one class.
  public static int compare(@Nullable Object value, @Nullable Object other) {
    if (value == null || other == null) {
      return Boolean.compare(value == null, other == null);
    } else if (value instanceof String text) {
      return text.compareTo((String) other);
    } else if (value instanceof Double || value instanceof Float) {
      return compare(((Number) value).doubleValue(), ((Number) other).doubleValue());
    } else if (isComposite(value)) {
      return Arrays.compare(elementsOf(value), elementsOf(other), ValueOrder::compare);
    } else if (value instanceof Comparable<?>) {
      return ((Comparable<Object>) value).compareTo(other);
    }
    throw new VicinityException(SqlState.NOT_SUPPORTED, "Values of this type have no order");
  }

  /** Stands in for a value, such that {@code equals} and {@code hashCode} follow these rules. */
  public static @Nullable Object key(@Nullable Object value) {
    if (value == null || value instanceof String) {
      return value;
    } else if (value instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros();
    } else if (value instanceof Double || value instanceof Float) {
      return withOneZero(((Number) value).doubleValue());
    }
    return isComposite(value)
        ? Arrays.stream(elementsOf(value)).map(ValueOrder::key).toList()
        : value;
  }

  static double withOneZero(double value) {
    return value == 0 ? 0 : value;
  }

  private static boolean isComposite(Object value) {
    return value instanceof Object[] || value instanceof List<?>;
  }

  private static @Nullable Object[] elementsOf(Object composite) {
    return composite instanceof List<?> list ? list.toArray() : (Object[]) composite;
  }
}
