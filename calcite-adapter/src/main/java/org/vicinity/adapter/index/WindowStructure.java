package org.vicinity.adapter.index;

import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.triangles.TriangleMonitor;
import org.vicinity.udf.triangles.TriangleWindow;

/** The monitor of the smallest triangles among the newest rows. */
public record WindowStructure(TriangleWindow window) implements PointStructure<TriangleMonitor> {
  private static final int FIRST_TRIM = 1 << 14;

  @Override
  public String kind() {
    return "window";
  }

  @Override
  public TriangleMonitor build(PointRows points, KeyedRows rows, Budget budget) {
    PointBuffer buffer = new PointBuffer(budget);
    OrderKeys keys = new OrderKeys();
    OrderCheck inOrder = new OrderCheck(points.idOrder());
    int[] trimAt = {FIRST_TRIM};
    points.load(
        rows,
        point -> {
          buffer.add(point);
          keys.add(point);
          inOrder.add(point);
          if (buffer.size() == trimAt[0] && inOrder.holds()) {
            // One expired row stays, to tell the monitor that the table goes further back.
            int surplus = Math.max(0, expiredCount(keys, buffer.size()) - 1);
            buffer.dropFirst(surplus);
            keys.dropFirst(surplus);
            trimAt[0] = 2 * buffer.size() + FIRST_TRIM;
          }
        });
    return TriangleMonitor.over(buffer.toPoints(points), keys.toArray(), window, budget);
  }

  /** How many of some rows, which are in order, have left the window whatever rows follow. */
  private int expiredCount(OrderKeys keys, int size) {
    int expired = (int) Math.max(0, size - window.lastN());
    while (window.lastSpan() != Long.MAX_VALUE
        && keys.get(size - 1) - keys.get(expired) > window.lastSpan()) {
      expired++;
    }
    return expired;
  }

  @Override
  public boolean insert(TriangleMonitor monitor, PointRow point, Budget budget) {
    OptionalLong key = OrderKeys.of(point);
    return key.isPresent()
        && monitor.insert(point.id(), key.getAsLong(), point.x(), point.y(), budget);
  }

  @Override
  public boolean remove(TriangleMonitor monitor, PointRow point, Budget budget) {
    OptionalLong key = OrderKeys.of(point);
    return key.isPresent()
        && monitor.remove(point.id(), key.getAsLong(), point.x(), point.y(), budget);
  }

  @Override
  public void sort(List<PointRow> arriving, IdOrder idOrder) {
    arriving.sort(OrderKeys.oldestFirst(idOrder));
  }

  @Override
  public TriangleMonitor copy(TriangleMonitor monitor) {
    return monitor.copy();
  }

  @Override
  public long bytes(TriangleMonitor monitor) {
    return monitor.bytes();
  }

  @Override
  public long rows(TriangleMonitor monitor, PointRows points) {
    return monitor.size();
  }

  @Override
  public boolean isReversible() {
    return false;
  }

  @Override
  public String detail(TriangleMonitor monitor) {
    StringJoiner detail = new StringJoiner(", ").add("k " + window.k());
    if (window.lastN() != Long.MAX_VALUE) {
      detail.add("last " + window.lastN() + " rows");
    }
    if (window.lastSpan() != Long.MAX_VALUE) {
      detail.add("last " + Arguments.show(window.lastSpan() / 1000.0) + " seconds");
    }
    if (window.distinctLocations()) {
      detail.add("distinct locations");
    }
    return detail.toString();
  }
}
