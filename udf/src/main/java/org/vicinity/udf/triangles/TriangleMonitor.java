package org.vicinity.udf.triangles;

import java.util.List;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;

/**
 * Keeps the k triangles of least perimeter in a sliding window up to date, in memory proportional
 * to the window and k.
 *
 * <p>The monitor holds the best k triangles and some runners-up. When a row leaves, the triangles
 * with that corner are dropped. When a row arrives, its triangles that beat the last one held are
 * added. The window's index is searched again only when fewer than k remain.
 *
 * <p>{@link #topK} and {@link #copy} may run on many threads at once; a change must run alone. If
 * its budget stops a change, discard the monitor. The {@code IdOrder} must still be able to compare
 * an id after its row has left.
 *
 * <p>The problem comes from the paper 空間データにおける重み付き三角形の効率的な Top-k モニタリング (efficient top-k
 * monitoring of weighted triangles in spatial data). {@code docs/triangle-index.md} says where this
 * method departs from it.
 */
public final class TriangleMonitor {
  private static final long BYTES_PER_TRIANGLE = 100;

  private final TriangleWindow window;
  private final ResultOrder resultOrder;
  private final WindowRows rows;
  private SiteIndex index;
  private SmallestTriangles smallest;

  /** A monitor that has seen no rows. */
  public TriangleMonitor(Metric metric, IdOrder idOrder, TriangleWindow window) {
    this(
        new Points(metric, idOrder, new long[0], new double[0], new double[0]),
        new long[0],
        window,
        Budget.standard());
  }

  private TriangleMonitor(Points points, long[] order, TriangleWindow window, Budget budget) {
    this.window = window;
    this.resultOrder = new ResultOrder(points.idOrder());
    this.rows = WindowRows.select(points, order, window, budget);
    this.index =
        SiteIndex.build(
            rows.points(points.metric(), points.idOrder()),
            window.distinctLocations() ? rows.orders() : null,
            new SiteIndex.Purpose(window.distinctLocations(), window.radius(), capacity()),
            budget);
    this.smallest = new SmallestTriangles(List.of(), false);
    refill(capacity(), budget);
  }

  private TriangleMonitor(TriangleMonitor original) {
    this.window = original.window;
    this.resultOrder = original.resultOrder;
    this.rows = original.rows.copy();
    this.index = original.index.copy();
    this.smallest = original.smallest;
  }

  /** A monitor that has seen these rows, given in any order, each with its order value. */
  public static TriangleMonitor over(
      Points points, long[] order, TriangleWindow window, Budget budget) {
    return new TriangleMonitor(points, order, window, budget);
  }

  /** The window's best triangles, ordered by perimeter and then by ids. The list never changes. */
  public List<Triangle> topK() {
    return smallest.top(window.k());
  }

  /**
   * Takes the newest row so far, and returns the net change to {@link #topK}: the triangles that
   * leave, then those that enter, each group in result order.
   */
  public List<TriangleChange> slide(long id, long order, double x, double y, Budget budget) {
    SmallestTriangles before = smallest;
    insert(id, order, x, y, budget);
    return smallest == before ? List.of() : smallest.changesSince(before, window.k(), resultOrder);
  }

  /**
   * Takes a row whose id is new, even if it is older than rows already seen.
   *
   * @return always true: unlike {@link #remove}, an insert never calls for a new monitor
   */
  public boolean insert(long id, long order, double x, double y, Budget budget) {
    SiteIndex.requireAccepted(index.sites().metric(), id, x, y);
    budget.poll();
    if (!rows.add(id, order, x, y)) {
      return true;
    }
    long wanted = refillSize();
    while (rows.oldestIsOverdue()) {
      withdraw(0, budget);
      rows.expireOldest();
    }
    WindowRows.requireRoom(rows.size(), budget);
    int site = index.insert(id, seniority(order), x, y);
    if (site != SiteTree.NONE) {
      if (window.distinctLocations() && index.sites().rowsAt(site) > 1) {
        smallest = smallest.without(index.sites().id(site, 1));
      }
      admit(site, budget);
    }
    refill(wanted, budget);
    return true;
  }

  /**
   * Removes a row that the monitor has seen.
   *
   * @return false, with nothing changed, if the window might have to take back a row that has left
   *     it; the caller then needs a new monitor
   */
  public boolean remove(long id, long order, double x, double y, Budget budget) {
    int row = rows.find(id, order);
    if (row < 0) {
      rows.forgetOneOutside();
      return true;
    }
    if (rows.x(row) != x || rows.y(row) != y) {
      throw Sites.absent(id);
    }
    if (rows.removalMayReadmitOthers(row)) {
      return false;
    }
    long wanted = refillSize();
    withdraw(row, budget);
    rows.remove(row);
    refill(wanted, budget);
    return true;
  }

  /** A monitor in the same state that changes independently of this one. */
  public TriangleMonitor copy() {
    return new TriangleMonitor(this);
  }

  /** How many rows are in the window, counting all those of a location. */
  public int size() {
    return rows.size();
  }

  /** An estimate of the heap that the monitor takes. */
  public long bytes() {
    return rows.bytes() + index.bytes() + BYTES_PER_TRIANGLE * smallest.triangles().size();
  }

  private void withdraw(int row, Budget budget) {
    long id = rows.id(row);
    int site = index.remove(id, seniority(rows.order(row)), rows.x(row), rows.y(row));
    if (site == SiteTree.NONE) {
      return;
    }
    smallest = smallest.without(id);
    if (window.distinctLocations() && index.sites().rowsAt(site) > 0) {
      admit(site, budget);
    }
  }

  /**
   * Adds the triangles of a site that has just changed. Those beyond the last triangle held are
   * left out, since other triangles that are not held might come before them.
   */
  private void admit(int site, Budget budget) {
    List<Triangle> held = smallest.triangles();
    if (smallest.complete() || !held.isEmpty()) {
      Triangle cutoff = smallest.complete() ? null : held.get(held.size() - 1);
      List<Triangle> arrivals = index.ownedBy(site, capacity(), cutoff, budget);
      TopKCollector.requireRoom(
          (double) Math.min(capacity(), held.size() + arrivals.size()), budget);
      smallest = smallest.with(arrivals, capacity(), resultOrder);
    }
  }

  private void refill(long wanted, Budget budget) {
    index = index.compacted(budget);
    if (!smallest.complete() && smallest.triangles().size() < window.k()) {
      List<Triangle> best =
          index.extend(
              smallest.triangles(), wanted, window.radius(), PerimeterOrder.ASCENDING, budget);
      smallest = new SmallestTriangles(best, best.size() < wanted);
    }
  }

  /**
   * How many triangles to fetch if the coming change leaves fewer than k. If all those held have
   * perimeter zero, runners-up are not worth fetching: such triangles are found without a search,
   * and they share rows, so one expiry tends to remove them all.
   */
  private long refillSize() {
    List<Triangle> held = smallest.triangles();
    boolean allCoincident = !held.isEmpty() && held.get(held.size() - 1).perimeter() == 0;
    return allCoincident ? window.k() : capacity();
  }

  /** The most triangles to hold: k, and half as many again as runners-up. */
  private long capacity() {
    long k = Math.min(window.k(), Integer.MAX_VALUE);
    return k + k / 2 + 4;
  }

  private long seniority(long order) {
    return window.distinctLocations() ? order : 0;
  }
}
