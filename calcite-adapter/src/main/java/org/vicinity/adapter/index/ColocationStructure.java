package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.Budget;
import org.vicinity.udf.colocation.ColocationIndex;

/** The neighbourhood graph of points with features, and what has been mined from it. */
public record ColocationStructure() implements PointStructure<ColocationIndex> {
  @Override
  public String kind() {
    return "colocation";
  }

  @Override
  public ColocationIndex build(PointRows points, KeyedRows rows, Budget budget) {
    PointBuffer buffer = new PointBuffer(budget);
    Map<String, Integer> codes = new LinkedHashMap<>();
    IntArrayList features = new IntArrayList();
    points.load(
        rows,
        point -> {
          buffer.add(point);
          features.add((int) codes.computeIfAbsent(feature(point), unused -> codes.size()));
        });
    return ColocationIndex.build(
        buffer.toPoints(points), features.toIntArray(), List.copyOf(codes.keySet()), budget);
  }

  private static String feature(PointRow point) {
    return Values.text(requireNonNull(point.attribute()));
  }

  @Override
  public boolean insert(ColocationIndex index, PointRow point, Budget budget) {
    index.insert(point.id(), point.x(), point.y(), feature(point));
    return true;
  }

  @Override
  public boolean remove(ColocationIndex index, PointRow point, Budget budget) {
    index.remove(point.id(), point.x(), point.y(), feature(point));
    return true;
  }

  @Override
  public ColocationIndex copy(ColocationIndex index) {
    return index.copy();
  }

  @Override
  public long bytes(ColocationIndex index) {
    return index.bytes();
  }

  @Override
  public String detail(ColocationIndex index) {
    return index.describe();
  }
}
