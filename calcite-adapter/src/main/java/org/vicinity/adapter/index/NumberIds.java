package org.vicinity.adapter.index;

import java.util.OptionalLong;
import java.util.function.LongFunction;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.udf.IdOrder;

/** Ids that are their own codes. */
record NumberIds(LongFunction<Object> boxer) implements Ids {
  @Override
  public long encode(Object value) {
    return ((Number) value).longValue();
  }

  @Override
  public long encode(KeyedRows row, int column) {
    return row.longAt(column);
  }

  @Override
  public OptionalLong find(Object value) {
    return OptionalLong.of(encode(value));
  }

  @Override
  public Object decode(long code) {
    return boxer.apply(code);
  }

  @Override
  public IdOrder order() {
    return IdOrder.NATURAL;
  }

  @Override
  public int size() {
    return 0;
  }

  @Override
  public long bytes() {
    return 0;
  }
}
