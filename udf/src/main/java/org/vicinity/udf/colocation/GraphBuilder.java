package org.vicinity.udf.colocation;

import static org.vicinity.udf.geometry.LocationTree.BLOCK;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.Budget;
import org.vicinity.udf.Parallel;
import org.vicinity.udf.colocation.Locations.Place;
import org.vicinity.udf.geometry.LocationTree;
import org.vicinity.udf.geometry.Points;
import org.vicinity.udf.geometry.RadiusSearch;

/** Makes the neighbourhood graph for one radius: from nothing, or from another graph. */
final class GraphBuilder {
  private static final int ROWS_PER_TASK = 4 * BLOCK;
  private static final int SAMPLE_ROWS = 256;

  /** Joining the rows into one array copies them, so each entry is briefly held twice. */
  private static final int PEAK_BYTES_PER_ENTRY = 2 * LocationSet.BYTES_PER_ENTRY;

  private final LocationTree tree;
  private final double radius;
  private final Budget budget;

  /** Writes the row of any location. Serves one thread. */
  @FunctionalInterface
  private interface RowWriter {
    void write(int location, LocationSet.Builder row);
  }

  GraphBuilder(LocationTree tree, double radius, Budget budget) {
    this.tree = tree;
    this.radius = radius;
    this.budget = budget;
  }

  NeighborGraph build() {
    return assemble(
        tree.size(),
        () -> {
          RadiusSearch search = new RadiusSearch(tree, radius);
          return (location, row) -> {
            search.around(location);
            writeMatches(search, row);
          };
        });
  }

  /** Widens a graph of a smaller radius to this one. Pairs that it has are not measured again. */
  NeighborGraph grow(NeighborGraph smaller) {
    return assemble(
        tree.size(),
        () -> {
          RadiusSearch search = new RadiusSearch(tree, radius);
          return (location, row) -> {
            int entry = smaller.firstEntry(location);
            int end = smaller.endEntry(location);
            // The search visits every block of the old row, in the same order.
            for (search.around(location); search.nextBlock(); ) {
              int block = search.block();
              long known = entry < end && smaller.block(entry) == block ? smaller.bits(entry++) : 0;
              row.add(block, search.blockMatches(known));
            }
          };
        });
  }

  /** Keeps the pairs of a larger graph that are within our radius. The tree is not searched. */
  NeighborGraph narrow(NeighborGraph larger) {
    return assemble(
        tree.size(),
        () -> {
          RadiusSearch search = new RadiusSearch(tree, radius);
          return (location, row) -> {
            search.moveTo(location);
            for (int e = larger.firstEntry(location); e < larger.endEntry(location); e++) {
              row.add(larger.block(e), search.matches(larger.block(e), larger.bits(e)));
            }
          };
        });
  }

  /** Adds the late locations to a graph of the tree's locations, with one search around each. */
  NeighborGraph addLate(NeighborGraph graph, List<Place> late) {
    if (late.isEmpty()) {
      return graph;
    }
    LocationSet.Builder[] lateNeighbors = lateNeighbors(late);
    return assemble(
        lateNeighbors.length,
        () -> {
          RadiusSearch search = new RadiusSearch(tree, radius);
          return (location, row) -> {
            if (location < tree.size()) {
              for (int e = graph.firstEntry(location); e < graph.endEntry(location); e++) {
                row.add(graph.block(e), graph.bits(e));
              }
            } else {
              Place place = late.get(location - tree.size());
              search.around(place.x(), place.y());
              writeMatches(search, row);
            }
            if (lateNeighbors[location] != null) {
              LocationSet rest = lateNeighbors[location].build();
              for (int e = 0; e < rest.entries(); e++) {
                row.add(rest.block(e), rest.bits(e));
              }
            }
          };
        });
  }

  /** For each location, late or not, the late ones near it; null if there are none. */
  private LocationSet.Builder[] lateNeighbors(List<Place> late) {
    double[] xs = late.stream().mapToDouble(Place::x).toArray();
    double[] ys = late.stream().mapToDouble(Place::y).toArray();
    Points points = new Points(tree.metric(), LongStream.range(0, xs.length).toArray(), xs, ys);
    int[] inLateTree = new int[xs.length];
    RadiusSearch nearLate =
        new RadiusSearch(LocationTree.build(points, inLateTree, budget), radius);
    int[] numberOf = new int[xs.length];
    for (int i = 0; i < xs.length; i++) {
      numberOf[inLateTree[i]] = tree.size() + i;
    }
    RadiusSearch nearOwn = new RadiusSearch(tree, radius);
    LocationSet.Builder[] rows = new LocationSet.Builder[tree.size() + xs.length];
    MemoryMeter meter = newMeter();
    for (int i = 0; i < xs.length; i++) {
      budget.poll();
      long entries = 0;
      nearOwn.around(xs[i], ys[i]);
      for (int near = nearOwn.next(); near >= 0; near = nearOwn.next()) {
        entries += append(rows, near, tree.size() + i);
      }
      nearLate.around(inLateTree[i]);
      for (int near = nearLate.next(); near >= 0; near = nearLate.next()) {
        entries += append(rows, numberOf[near], tree.size() + i);
      }
      meter.hold(PEAK_BYTES_PER_ENTRY * entries);
    }
    return rows;
  }

  /** Adds a neighbour to a row, and returns the number of entries that this made. */
  private static int append(LocationSet.Builder[] rows, int location, int neighbor) {
    if (rows[location] == null) {
      rows[location] = new LocationSet.Builder();
    }
    int before = rows[location].entries();
    rows[location].add(neighbor);
    return rows[location].entries() - before;
  }

  private static void writeMatches(RadiusSearch search, LocationSet.Builder row) {
    while (search.nextBlock()) {
      row.add(search.block(), search.blockMatches(0));
    }
  }

  private NeighborGraph assemble(int size, Supplier<RowWriter> writers) {
    MemoryMeter meter = newMeter();
    refuseIfHopeless(size, writers.get(), meter);
    int[] rowStart = new int[size + 1];
    LocationSet[] parts = new LocationSet[(size + ROWS_PER_TASK - 1) / ROWS_PER_TASK];
    Parallel.forRanges(
        size,
        ROWS_PER_TASK,
        (from, to) -> {
          budget.poll();
          RowWriter writer = writers.get();
          LocationSet.Builder rows = new LocationSet.Builder(4 * ROWS_PER_TASK);
          for (int location = from; location < to; location++) {
            int before = rows.entries();
            writer.write(location, rows);
            rows.endRow();
            rowStart[location + 1] = rows.entries() - before;
          }
          meter.hold((long) PEAK_BYTES_PER_ENTRY * rows.entries());
          parts[from / ROWS_PER_TASK] = rows.build();
        });
    int entries = meter.arrayLength(Arrays.stream(parts).mapToLong(LocationSet::entries).sum());
    for (int location = 0; location < size; location++) {
      rowStart[location + 1] += rowStart[location];
    }
    int[] blocks = new int[entries];
    long[] bits = new long[entries];
    for (int part = 0; part < parts.length; part++) {
      parts[part].copyTo(blocks, bits, rowStart[part * ROWS_PER_TASK]);
    }
    return new NeighborGraph(radius, rowStart, blocks, bits);
  }

  /**
   * Refuses at once, rather than after filling the budget, if evenly spaced rows show the graph to
   * be three times too large. A long row means a crowd of locations that all have long rows, so one
   * unusual row cannot mislead the estimate.
   */
  private void refuseIfHopeless(int size, RowWriter writer, MemoryMeter meter) {
    double mostBytes = (double) size * size / BLOCK * PEAK_BYTES_PER_ENTRY;
    int stride = size / SAMPLE_ROWS;
    if (mostBytes <= budget.maxBytes() || stride < 2) {
      return;
    }
    double estimatedBytes = 0;
    for (int location = stride / 2; location < size; location += stride) {
      budget.poll();
      LocationSet.Builder row = new LocationSet.Builder();
      writer.write(location, row);
      estimatedBytes += (double) PEAK_BYTES_PER_ENTRY * row.entries() * stride;
      meter.foresee(estimatedBytes / 3);
    }
  }

  private MemoryMeter newMeter() {
    return new MemoryMeter(
        budget, "The neighbourhood graph at radius " + Arguments.show(radius), "Lower radius.");
  }
}
