package org.vicinity.adapter.index;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.BoundSource;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.udf.geometry.Points;

/**
 * An input's points, oldest first. A first pass checks every row. If the rows are already in order
 * a second pass streams them in constant memory; otherwise they are sorted in memory.
 */
public abstract class Arrivals implements AutoCloseable {
  /** A point, and its place in the order. */
  public record Arrival(long id, long order, double x, double y) {}

  private final PointRows points;

  private Arrivals(PointRows points) {
    this.points = points;
  }

  /** Also warns of the rows that are left out. */
  public static Arrivals of(BoundSource input, PointFormat format, Execution execution) {
    Arrivals arrivals = input.source().isRepeatable() ? streamed(input, format, execution) : null;
    if (arrivals == null) {
      arrivals = sorted(input, format, execution);
    }
    arrivals.points.warning().ifPresent(execution.control()::warn);
    return arrivals;
  }

  public PointRows points() {
    return points;
  }

  /** Null after the last. */
  public abstract @Nullable Arrival next();

  @Override
  public void close() {}

  private static @Nullable Arrivals streamed(
      BoundSource input, PointFormat format, Execution execution) {
    PointRows checked = new PointRows(format);
    OrderCheck inOrder = new OrderCheck(checked.idOrder());
    try (KeyedRows rows = input.open(execution)) {
      checked.load(rows, inOrder::add);
    }
    if (!inOrder.holds()) {
      return null;
    }
    KeyedRows rows = input.open(execution);
    return new Arrivals(checked) {
      @Override
      public @Nullable Arrival next() {
        while (rows.next()) {
          execution.tick();
          PointRow point = checked.read(rows);
          if (point != null) {
            return new Arrival(point.id(), OrderKeys.of(point).orElseThrow(), point.x(), point.y());
          }
        }
        return null;
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }

  private static Arrivals sorted(BoundSource input, PointFormat format, Execution execution) {
    PointRows checked = new PointRows(format);
    PointBuffer buffer = new PointBuffer(execution.budget());
    OrderKeys orderKeys = new OrderKeys();
    try (KeyedRows rows = input.open(execution)) {
      Consumer<PointRow> collect = buffer::add;
      checked.load(rows, collect.andThen(orderKeys::add));
    }
    Points all = buffer.toPoints(checked);
    long[] keys = orderKeys.toArray();
    int[] order = IntStream.range(0, all.size()).toArray();
    IntArrays.parallelQuickSort(
        order,
        (a, b) ->
            keys[a] != keys[b]
                ? Long.compare(keys[a], keys[b])
                : all.idOrder().compare(all.id(a), all.id(b)));
    return new Arrivals(checked) {
      private int position;

      @Override
      public @Nullable Arrival next() {
        if (position == order.length) {
          return null;
        }
        int point = order[position++];
        return new Arrival(all.id(point), keys[point], all.x(point), all.y(point));
      }
    };
  }
}
