package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.vicinity.udf.IdOrder;

/** Turns the values of an {@code order_by} column into longs that order alike. */
final class OrderKeys {
  private final LongArrayList keys = new LongArrayList();

  /** Values with no long of their own, such as text, which are ranked once all are known. */
  private final Ids unranked = new DictionaryIds();

  /** A point's key, if its value alone decides it. Times are in milliseconds. */
  static OptionalLong of(PointRow point) {
    Object value = point.attribute();
    if (value == null) {
      // With no order_by all keys tie, and ties go by id.
      return OptionalLong.of(0);
    } else if (value instanceof LocalDateTime moment) {
      return OptionalLong.of(moment.toInstant(ZoneOffset.UTC).toEpochMilli());
    } else if (value instanceof LocalDate date) {
      return OptionalLong.of(TimeUnit.DAYS.toMillis(date.toEpochDay()));
    } else if (value instanceof Double || value instanceof Float) {
      long bits = Double.doubleToLongBits(((Number) value).doubleValue() + 0.0);
      return OptionalLong.of(bits < 0 ? bits ^ Long.MAX_VALUE : bits);
    } else if (value instanceof Number number && !(value instanceof BigDecimal)) {
      return OptionalLong.of(number.longValue());
    }
    return OptionalLong.empty();
  }

  /** Oldest first, for points that have keys of their own. */
  static Comparator<PointRow> oldestFirst(IdOrder idOrder) {
    return Comparator.<PointRow>comparingLong(point -> of(point).orElse(0))
        .thenComparing((a, b) -> idOrder.compare(a.id(), b.id()));
  }

  void add(PointRow point) {
    keys.add(of(point).orElseGet(() -> unranked.encode(requireNonNull(point.attribute()))));
  }

  long get(int index) {
    return keys.getLong(index);
  }

  void dropFirst(int count) {
    keys.removeElements(0, count);
  }

  /** The keys of all the points that were added. */
  long[] toArray() {
    long[] result = keys.toLongArray();
    if (unranked.size() > 0) {
      long[] inOrder = LongStream.range(0, unranked.size()).toArray();
      LongArrays.quickSort(inOrder, unranked.order()::compare);
      long[] ranks = new long[inOrder.length];
      for (int rank = 0; rank < inOrder.length; rank++) {
        ranks[(int) inOrder[rank]] = rank;
      }
      Arrays.setAll(result, i -> ranks[(int) keys.getLong(i)]);
    }
    return result;
  }
}
