package org.vicinity.adapter.index;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.vicinity.udf.IdOrder;

/**
 * Ids such as text, numbered as they are first seen. It only ever grows, so the generations of an
 * index share it, and may read it while a newer one adds to it.
 */
final class DictionaryIds implements Ids {
  /** A map entry, a boxed code, an array slot and a short string. */
  private static final int BYTES_PER_VALUE = 110;

  private final Map<Object, Integer> codes = new ConcurrentHashMap<>();
  private volatile Object[] values = new Object[16];

  @Override
  public long encode(Object value) {
    Object key = keyOf(value);
    Integer known = codes.get(key);
    if (known != null) {
      return known;
    }
    int code = codes.size();
    Object[] grown = code < values.length ? values : Arrays.copyOf(values, 2 * code);
    grown[code] = value;
    values = grown;
    codes.put(key, code);
    return code;
  }

  @Override
  public OptionalLong find(Object value) {
    Integer code = codes.get(keyOf(value));
    return code == null ? OptionalLong.empty() : OptionalLong.of(code);
  }

  /** SQL holds 1.0 equal to 1.00, and -0.0 to 0.0. */
  private static Object keyOf(Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros();
    }
    return value instanceof Double number ? (Object) (number + 0.0) : value;
  }

  @Override
  public Object decode(long code) {
    return values[(int) code];
  }

  @Override
  @SuppressWarnings("unchecked") // One column's values are of one comparable class.
  public IdOrder order() {
    return (left, right) ->
        left == right ? 0 : ((Comparable<Object>) decode(left)).compareTo(decode(right));
  }

  @Override
  public int size() {
    return codes.size();
  }

  @Override
  public long bytes() {
    return (long) size() * BYTES_PER_VALUE;
  }
}
