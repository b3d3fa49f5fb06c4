package org.vicinity.udf.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;

/**
 * One search for the k points nearest to a place, over any number of runs. It descends into the
 * nearer child first, and skips a node that is surely farther than the k-th best point so far.
 */
final class NearestSearch {
  private static final int BYTES_PER_NEIGHBOR = 48;
  private static final int OFFERS_PER_CHECK = 4096;

  private final Metric metric;
  private final double x;
  private final double y;
  private final double[] centre = new double[Embedding.AXES];
  private final long k;
  private final Budget budget;
  private final Comparator<Neighbor> farthestFirst;
  private final PriorityQueue<Neighbor> best;

  /** No point beyond this distance can be in the answer. */
  private double limit;

  private double surelyBeyond;
  private int offers;

  NearestSearch(
      Metric metric, IdOrder order, double x, double y, long k, double maxDistance, Budget budget) {
    this.metric = metric;
    this.x = x;
    this.y = y;
    this.k = k;
    this.budget = budget;
    this.farthestFirst =
        (a, b) ->
            a.distance() == b.distance()
                ? order.compare(b.id(), a.id())
                : Double.compare(b.distance(), a.distance());
    this.best = new PriorityQueue<>(farthestFirst);
    this.limit = maxDistance;
    this.surelyBeyond = Embedding.surelyBeyond(metric, maxDistance);
    Embedding.place(metric, x, y, centre, 0);
  }

  void search(PointRun run) {
    if (k > 0 && run.size() > 0) {
      descend(run, LocationTree.ROOT, 0, run.tree().size());
    }
  }

  /** Ends the search, and returns its points by distance, then id. */
  List<Neighbor> result() {
    Neighbor[] sorted = new Neighbor[best.size()];
    for (int i = sorted.length - 1; i >= 0; i--) {
      sorted[i] = best.remove();
      if ((i + 1) % OFFERS_PER_CHECK == 0) {
        budget.poll();
      }
    }
    return Arrays.asList(sorted);
  }

  private void descend(PointRun run, int node, int from, int to) {
    LocationTree tree = run.tree();
    if (to - from <= LocationTree.LEAF) {
      scanLeaf(run, from, to);
      return;
    }
    int middle = LocationTree.middle(from, to);
    double beyond = tree.beyondSplit(node, centre);
    if (beyond < 0) {
      descend(run, 2 * node, from, middle);
      if (mayHoldNearer(tree, 2 * node + 1, beyond)) {
        descend(run, 2 * node + 1, middle, to);
      }
    } else {
      descend(run, 2 * node + 1, middle, to);
      if (mayHoldNearer(tree, 2 * node, beyond)) {
        descend(run, 2 * node, from, middle);
      }
    }
  }

  private boolean mayHoldNearer(LocationTree tree, int farChild, double beyondSplit) {
    return beyondSplit * beyondSplit <= surelyBeyond
        && tree.gap(farChild, centre, centre) <= surelyBeyond;
  }

  /** The leaf's nearest location goes first, after which the others can mostly be dismissed. */
  private void scanLeaf(PointRun run, int from, int to) {
    LocationTree tree = run.tree();
    // Separations order as their bits do. The lowest bits give way to the place in the leaf.
    long nearest = Long.MAX_VALUE;
    long second = Long.MAX_VALUE;
    for (int location = from; location < to; location++) {
      long rank =
          (Double.doubleToRawLongBits(separation(tree, location)) & -LocationTree.LEAF)
              | (location - from);
      long lesser = lesser(nearest, rank);
      second = lesser(second, nearest + rank - lesser);
      nearest = lesser;
    }
    int first = from + (int) (nearest & (LocationTree.LEAF - 1));
    offerIfNear(run, first);
    if ((second & -LocationTree.LEAF) <= Double.doubleToRawLongBits(surelyBeyond)) {
      for (int location = from; location < to; location++) {
        if (location != first) {
          offerIfNear(run, location);
        }
      }
    }
  }

  /** As {@code Math.min} for numbers that are not negative, but with no branch to mispredict. */
  private static long lesser(long a, long b) {
    return b + ((a - b) & ((a - b) >> 63));
  }

  private double separation(LocationTree tree, int location) {
    return tree.separation(location, centre[0], centre[1], centre[2]);
  }

  private void offerIfNear(PointRun run, int location) {
    if (separation(run.tree(), location) <= surelyBeyond) {
      offerPointsAt(run, location);
    }
  }

  private void offerPointsAt(PointRun run, int location) {
    double distance = run.tree().distance(location, x, y);
    // A location's ids ascend, so once one of them is turned down the rest would be too.
    for (int slot = run.firstSlot(location); slot < run.endSlot(location); slot++) {
      if (distance > limit || (run.holds(slot) && !offer(new Neighbor(run.id(slot), distance)))) {
        return;
      }
    }
  }

  private boolean offer(Neighbor neighbor) {
    if (++offers % OFFERS_PER_CHECK == 0) {
      budget.poll();
      budget.requireBytes(
          (long) BYTES_PER_NEIGHBOR * best.size(),
          "The list of nearest points",
          "Lower k or max_distance.");
    }
    if (best.size() == k) {
      if (farthestFirst.compare(neighbor, best.element()) < 0) {
        return false;
      }
      best.remove();
    }
    best.add(neighbor);
    if (best.size() == k) {
      limit = best.element().distance();
      surelyBeyond = Embedding.surelyBeyond(metric, limit);
    }
    return true;
  }
}
