package org.vicinity.adapter.index;

import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.udf.Budget;
import org.vicinity.udf.geometry.PointIndex;

/** The index for nearest points, points within a radius, and pairs. */
public record SearchStructure() implements PointStructure<PointIndex> {
  @Override
  public String kind() {
    return "points";
  }

  @Override
  public PointIndex build(PointRows points, KeyedRows rows, Budget budget) {
    return PointIndex.build(PointBuffer.load(points, rows, budget), budget);
  }

  @Override
  public boolean insert(PointIndex index, PointRow point, Budget budget) {
    index.insert(point.id(), point.x(), point.y());
    return true;
  }

  @Override
  public boolean remove(PointIndex index, PointRow point, Budget budget) {
    index.remove(point.id(), point.x(), point.y());
    return true;
  }

  @Override
  public PointIndex copy(PointIndex index) {
    return index.copy();
  }

  @Override
  public long bytes(PointIndex index) {
    return index.bytes();
  }
}
