package org.vicinity.udf.geometry;

import java.util.ArrayList;
import java.util.List;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Finds the points near a place, and the pairs of points near each other.
 *
 * <p>The points are kept in static k-d trees of falling sizes. A new point starts a tree of its
 * own, trees of like size merge, and a tree is rebuilt once half of its points are removed; so an
 * update costs amortised polylogarithmic time.
 *
 * <p>Queries and {@link #copy} may run on many threads at once. An update must run alone, with no
 * cursor open.
 */
public final class PointIndex {
  /**
   * A run is merged with the one before it, unless the earlier is over this many times as large.
   */
  private static final int RUN_RATIO = 4;

  /**
   * An update mirrors a write that has already happened, so no limit or cancellation may stop it.
   */
  private static final Budget UPDATE_BUDGET = new Budget(Long.MAX_VALUE, () -> {});

  private final Metric metric;
  private final IdOrder idOrder;

  /** Oldest first, and never empty. Replaced whole, since {@link #pairs} compacts it. */
  private volatile List<PointRun> runs;

  /** Receives the points that a search finds. */
  @FunctionalInterface
  public interface Visitor {
    void visit(long id, double distance);
  }

  /** Receives the points in a box. */
  @FunctionalInterface
  public interface PointVisitor {
    void visit(long id, double x, double y);
  }

  private PointIndex(Metric metric, IdOrder idOrder, List<PointRun> runs) {
    this.metric = metric;
    this.idOrder = idOrder;
    this.runs = runs;
  }

  public static PointIndex build(Points points, Budget budget) {
    return new PointIndex(points.metric(), points.idOrder(), List.of(PointRun.of(points, budget)));
  }

  /**
   * The {@code k} points nearest to a place, or all if there are fewer, by distance and then id.
   *
   * @param maxDistance inclusive; infinity for no limit
   */
  public List<Neighbor> nearest(double x, double y, long k, double maxDistance, Budget budget) {
    requirePlace("The place given by at_x and at_y", x, y);
    Arguments.atLeast("k", k, 0);
    Arguments.notNegative("max_distance", maxDistance);
    NearestSearch search = new NearestSearch(metric, idOrder, x, y, k, maxDistance, budget);
    for (PointRun run : runs) {
      search.search(run);
    }
    return search.result();
  }

  /** Visits the points within a radius of a place, inclusive, in no particular order. */
  public void within(double x, double y, double radius, Visitor visitor) {
    requirePlace("The centre of the search", x, y);
    Arguments.notNegative("radius", radius);
    for (PointRun run : runs) {
      RadiusSearch search = new RadiusSearch(run.tree(), radius);
      search.around(x, y);
      for (int location = search.next(); location >= 0; location = search.next()) {
        double distance = run.tree().distance(location, x, y);
        for (int slot = run.firstSlot(location); slot < run.endSlot(location); slot++) {
          if (run.holds(slot)) {
            visitor.visit(run.id(slot), distance);
          }
        }
      }
    }
  }

  /** Visits the points of a planar index that are in a closed box, in no particular order. */
  public void inBox(double minX, double minY, double maxX, double maxY, PointVisitor visitor) {
    if (metric != Metric.PLANE) {
      throw new IllegalStateException("Only the plane has boxes");
    }
    runs.forEach(new BoxSearch(minX, minY, maxX, maxY, visitor)::search);
  }

  /** A search by radius that serves one thread and any number of centres, until the next update. */
  public NearbyIds nearbyIds(double radius) {
    Arguments.notNegative("radius", radius);
    return new NearbyIds(runs, radius);
  }

  /**
   * Streams each pair of points within a radius, inclusive, once. The order depends on the points
   * alone: the first call after an update merges the trees into the one that a fresh build gives.
   */
  public PairCursor pairs(double radius, Budget budget) {
    Arguments.notNegative("radius", radius);
    List<PointRun> current = runs;
    if (current.size() > 1 || current.get(0).removedCount() > 0) {
      current = List.of(PointRun.merge(current, budget));
      runs = current;
    }
    return new RunPairs(current.get(0), radius, budget);
  }

  /** Adds a point, whose id must not be in the index. */
  public void insert(long id, double x, double y) {
    Points point = new Points(metric, idOrder, new long[] {id}, new double[] {x}, new double[] {y});
    List<PointRun> updated = new ArrayList<>(runs);
    int kept = updated.size();
    for (long merged = 1; kept > 0 && updated.get(kept - 1).size() <= RUN_RATIO * merged; kept--) {
      merged += updated.get(kept - 1).size();
    }
    updated.add(PointRun.of(point, UPDATE_BUDGET));
    List<PointRun> tail = updated.subList(kept, updated.size());
    if (tail.size() > 1) {
      PointRun merged = PointRun.merge(tail, UPDATE_BUDGET);
      tail.clear();
      updated.add(merged);
    }
    runs = updated;
  }

  /**
   * Removes a point.
   *
   * @throws IllegalArgumentException if the index has no point with this id at this place
   */
  public void remove(long id, double x, double y) {
    for (int i = 0; i < runs.size(); i++) {
      PointRun run = runs.get(i);
      if (run.remove(id, x, y)) {
        if (run.removedCount() > run.size()) {
          List<PointRun> updated = new ArrayList<>(runs);
          updated.set(i, PointRun.merge(List.of(run), UPDATE_BUDGET));
          runs = updated;
        }
        return;
      }
    }
    throw new IllegalArgumentException("No point with id " + id + " is at " + x + ", " + y);
  }

  /** An index of the same points that is updated apart from this one. The two share their trees. */
  public PointIndex copy() {
    return new PointIndex(metric, idOrder, runs.stream().map(PointRun::copy).toList());
  }

  public int size() {
    return runs.stream().mapToInt(PointRun::size).sum();
  }

  /** The heap that the index takes. */
  public long bytes() {
    return runs.stream().mapToLong(PointRun::bytes).sum();
  }

  private void requirePlace(String subject, double x, double y) {
    if (!metric.accepts(x, y)) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT, subject + " has " + metric.fault(x, y).orElseThrow());
    }
  }
}
