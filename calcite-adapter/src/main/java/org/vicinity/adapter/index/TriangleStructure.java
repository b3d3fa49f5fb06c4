package org.vicinity.adapter.index;

import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.udf.Budget;
import org.vicinity.udf.triangles.TriangleIndex;

/** The index for the smallest triangles among all rows. */
public record TriangleStructure(boolean distinctLocations)
    implements PointStructure<TriangleIndex> {
  @Override
  public String kind() {
    return "triangles";
  }

  @Override
  public TriangleIndex build(PointRows points, KeyedRows rows, Budget budget) {
    return TriangleIndex.build(PointBuffer.load(points, rows, budget), distinctLocations, budget);
  }

  @Override
  public boolean insert(TriangleIndex index, PointRow point, Budget budget) {
    index.insert(point.id(), point.x(), point.y());
    return true;
  }

  @Override
  public boolean remove(TriangleIndex index, PointRow point, Budget budget) {
    index.remove(point.id(), point.x(), point.y());
    return true;
  }

  @Override
  public TriangleIndex copy(TriangleIndex index) {
    return index.copy();
  }

  @Override
  public long bytes(TriangleIndex index) {
    return index.bytes();
  }

  @Override
  public String detail(TriangleIndex index) {
    return distinctLocations ? "distinct locations" : "";
  }
}
