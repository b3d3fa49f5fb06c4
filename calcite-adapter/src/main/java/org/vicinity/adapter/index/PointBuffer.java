package org.vicinity.adapter.index;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.PointIndex;
import org.vicinity.udf.geometry.Points;

/** Collects points for an index, within the memory budget. */
final class PointBuffer {
  /** The arrays here as they grow, and the index that is built from them. */
  private static final int BYTES_PER_POINT = 80;

  private static final int POINTS_BETWEEN_CHECKS = 1 << 16;

  private final Budget budget;
  private final LongArrayList ids = new LongArrayList();
  private final DoubleArrayList xs = new DoubleArrayList();
  private final DoubleArrayList ys = new DoubleArrayList();

  PointBuffer(Budget budget) {
    this.budget = budget;
  }

  void add(PointRow point) {
    ids.add(point.id());
    xs.add(point.x());
    ys.add(point.y());
    if (ids.size() % POINTS_BETWEEN_CHECKS == 0) {
      budget.requireBytes(
          (long) ids.size() * BYTES_PER_POINT,
          "An index of more than " + ids.size() + " points",
          "Filter the argument data, or raise -Xmx.");
    }
  }

  int size() {
    return ids.size();
  }

  void dropFirst(int count) {
    ids.removeElements(0, count);
    xs.removeElements(0, count);
    ys.removeElements(0, count);
  }

  /** Ends the collecting; the arrays are handed over, not copied. */
  Points toPoints(PointRows rows) {
    return toPoints(rows.format().metric(), rows.idOrder());
  }

  Points toPoints(Metric metric, IdOrder idOrder) {
    ids.trim();
    xs.trim();
    ys.trim();
    return new Points(metric, idOrder, ids.elements(), xs.elements(), ys.elements());
  }

  /** Ends the collecting, for points whose ids are row keys. */
  PointIndex toIndex(Metric metric) {
    return PointIndex.build(toPoints(metric, IdOrder.NATURAL), budget);
  }

  /** All the points of an input. */
  static Points load(PointRows points, KeyedRows rows, Budget budget) {
    PointBuffer buffer = new PointBuffer(budget);
    points.load(rows, buffer::add);
    return buffer.toPoints(points);
  }
}
