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
 * <p>It holds the answer and some runners-up. A row that leaves takes its triangles along, a row
 * that arrives adds those that beat the last one held, and only when fewer than k remain is the
 * window's index asked again.
 *
 * <p>{@link #topK} and {@link #copy} may run on many threads at once; a change must run alone. If
 * its budget stops a change, discard the monitor. The id order must go on comparing ids that have
 * left.
 */
public final class TriangleMonitor {
  private static final long BYTES_PER_TRIANGLE = 100;

  private final TriangleWindow window;
  private final ResultOrder resultOrder;
  private final WindowRows rows;
  private SiteIndex index;
  private Standings standings;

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
    this.standings = new Standings(List.of(), false);
    refill(capacity(), budget);
  }

  private TriangleMonitor(TriangleMonitor original) {
    this.window = original.window;
    this.resultOrder = original.resultOrder;
    this.rows = original.rows.copy();
    this.index = original.index.copy();
    this.standings = original.standings;
  }

  /** A monitor that has seen these rows, given in any order, each with its order value. */
  public static TriangleMonitor over(
      Points points, long[] order, TriangleWindow window, Budget budget) {
    return new TriangleMonitor(points, order, window, budget);
  }

  /** The window's best triangles, ordered by perimeter and then by ids. The list never changes. */
  public List<Triangle> topK() {
    return standings.top(window.k());
  }

  /**
   * Takes the newest row so far, and returns the net change to {@link #topK}: the triangles that
   * leave, then those that enter, each group in result order.
   */
  public List<TriangleChange> slide(long id, long order, double x, double y, Budget budget) {
    Standings before = standings;
    insert(id, order, x, y, budget);
    return standings == before
        ? List.of()
        : standings.changesSince(before, window.k(), resultOrder);
  }

  /**
   * Takes any row whose id is new, however late it is.
   *
   * @return whether the row was absorbed, which it always is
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
        standings = standings.without(index.sites().id(site, 1));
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
    if (rows.holdsBackOthers(row)) {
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
    return rows.bytes() + index.bytes() + BYTES_PER_TRIANGLE * standings.triangles().size();
  }

  private void withdraw(int row, Budget budget) {
    long id = rows.id(row);
    int site = index.remove(id, seniority(rows.order(row)), rows.x(row), rows.y(row));
    if (site == SiteTree.NONE) {
      return;
    }
    standings = standings.without(id);
    if (window.distinctLocations() && index.sites().rowsAt(site) > 0) {
      admit(site, budget);
    }
  }

  /** Adds the triangles of a site that has just changed, as far as the standings reach. */
  private void admit(int site, Budget budget) {
    List<Triangle> held = standings.triangles();
    if (standings.complete() || !held.isEmpty()) {
      Triangle bar = standings.complete() ? null : held.get(held.size() - 1);
      List<Triangle> arrivals = index.ownedBy(site, capacity(), bar, budget);
      Shortlist.requireRoom((double) Math.min(capacity(), held.size() + arrivals.size()), budget);
      standings = standings.with(arrivals, capacity(), resultOrder);
    }
  }

  private void refill(long wanted, Budget budget) {
    index = index.compacted(budget);
    if (!standings.complete() && standings.triangles().size() < window.k()) {
      List<Triangle> best =
          index.extend(
              standings.triangles(), wanted, window.radius(), PerimeterOrder.ASCENDING, budget);
      standings = new Standings(best, best.size() < wanted);
    }
  }

  /**
   * How many triangles to fetch if the coming change leaves too few. Coincident rows need no
   * runners-up: their triangles take no search, and tend to expire all at once.
   */
  private long refillSize() {
    List<Triangle> held = standings.triangles();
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
