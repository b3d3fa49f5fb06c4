package org.vicinity.udf.geometry;

import static org.vicinity.udf.geometry.LocationTree.LEAF;

/** One search for the planar points in a closed box, over any number of runs. */
final class BoxSearch {
  private final double[] low;
  private final double[] high;
  private final PointIndex.PointVisitor visitor;

  BoxSearch(double minX, double minY, double maxX, double maxY, PointIndex.PointVisitor visitor) {
    this.low = new double[] {minX, minY, 0};
    this.high = new double[] {maxX, maxY, 0};
    this.visitor = visitor;
  }

  void search(PointRun run) {
    if (run.size() > 0) {
      descend(run, LocationTree.ROOT, 0, run.tree().size());
    }
  }

  private void descend(PointRun run, int node, int from, int to) {
    LocationTree tree = run.tree();
    if (to - from > LEAF) {
      int middle = LocationTree.middle(from, to);
      if (tree.beyondSplit(node, low) <= 0) {
        descend(run, 2 * node, from, middle);
      }
      if (tree.beyondSplit(node, high) >= 0) {
        descend(run, 2 * node + 1, middle, to);
      }
    } else if (!(tree.gap(node, low, high) > 0)) {
      scanLeaf(run, from, to);
    }
  }

  private void scanLeaf(PointRun run, int from, int to) {
    for (int location = from; location < to; location++) {
      double x = run.tree().x(location);
      double y = run.tree().y(location);
      if (x >= low[0] && x <= high[0] && y >= low[1] && y <= high[1]) {
        for (int slot = run.firstSlot(location); slot < run.endSlot(location); slot++) {
          if (run.holds(slot)) {
            visitor.visit(run.id(slot), x, y);
          }
        }
      }
    }
  }
}
