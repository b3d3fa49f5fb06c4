package org.vicinity.udf.triangles;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;

/** The rows of a window, oldest first. Of the rows that lie before it, only a count is kept. */
final class WindowRows {
  private static final int X = 0;
  private static final int Y = 1;
  private static final long BYTES_PER_ROW = 4 * Long.BYTES;

  private final TriangleWindow window;
  private final SortedRows rows;
  private long outside;

  private WindowRows(TriangleWindow window, SortedRows rows, long outside) {
    this.window = window;
    this.rows = rows;
    this.outside = outside;
  }

  /** Picks the window out of rows in any order. */
  static WindowRows select(Points points, long[] order, TriangleWindow window, Budget budget) {
    int size = points.size();
    if (order.length != size) {
      throw new IllegalArgumentException("points and order differ in length");
    }
    IntComparator byAge =
        (a, b) ->
            order[a] != order[b]
                ? Long.compare(order[a], order[b])
                : points.idOrder().compare(points.id(a), points.id(b));
    int[] oldestFirst = new int[size];
    Arrays.setAll(oldestFirst, row -> row);
    if (!IntStream.range(1, size).allMatch(row -> byAge.compare(row - 1, row) < 0)) {
      IntArrays.parallelQuickSort(oldestFirst, byAge);
    }
    int first = (int) Math.max(0, size - window.lastN());
    while (first < size && !window.spans(order[oldestFirst[first]], order[oldestFirst[size - 1]])) {
      first++;
    }
    requireRoom(size - first, budget);
    SortedRows rows = new SortedRows(points.idOrder(), 2, size - first);
    for (int i = first; i < size; i++) {
      int point = oldestFirst[i];
      rows.append(order[point], points.id(point));
      rows.attach(i - first, X, points.x(point));
      rows.attach(i - first, Y, points.y(point));
    }
    return new WindowRows(window, rows, first);
  }

  /** Refuses a window of this many rows if it and its index would not fit the budget. */
  static void requireRoom(int size, Budget budget) {
    budget.requireBytes(
        BYTES_PER_ROW * size + SiteIndex.bytesToBuild(size),
        "The window",
        "Use a smaller last_n or last_seconds.");
  }

  WindowRows copy() {
    return new WindowRows(window, rows.copy(), outside);
  }

  int size() {
    return rows.size();
  }

  long id(int row) {
    return rows.id(row);
  }

  long order(int row) {
    return rows.order(row);
  }

  double x(int row) {
    return rows.attachment(row, X);
  }

  double y(int row) {
    return rows.attachment(row, Y);
  }

  Points points(Metric metric, IdOrder idOrder) {
    long[] ids = new long[size()];
    double[] xs = new double[size()];
    double[] ys = new double[size()];
    for (int row = 0; row < ids.length; row++) {
      ids[row] = id(row);
      xs[row] = x(row);
      ys[row] = y(row);
    }
    return new Points(metric, idOrder, ids, xs, ys);
  }

  long[] orders() {
    long[] orders = new long[size()];
    Arrays.setAll(orders, this::order);
    return orders;
  }

  /**
   * Takes a row, and says whether it is inside the window. A new row can push old ones out, so the
   * caller must then call {@link #expireOldest} while {@link #oldestIsOverdue}.
   */
  boolean add(long id, long order, double x, double y) {
    boolean tooOld = size() > 0 && order < newestOrder() && !window.spans(order, newestOrder());
    if (tooOld || (isFull() && rows.find(order, id) == -1)) {
      outside++;
      return false;
    }
    int row = rows.add(order, id);
    rows.attach(row, X, x);
    rows.attach(row, Y, y);
    return true;
  }

  boolean oldestIsOverdue() {
    return size() > window.lastN() || !window.spans(order(0), newestOrder());
  }

  void expireOldest() {
    rows.remove(0);
    outside++;
  }

  /** The position of a row, or a negative number if it is not in the window. */
  int find(long id, long order) {
    return rows.find(order, id);
  }

  /**
   * Whether removing a row might bring back one that has expired, which is no longer stored. It can
   * free a place in a full window or, if the row is the newest, move the span back in time.
   */
  boolean removalMayReadmitOthers(int row) {
    boolean aloneAtNewestOrder = row == size() - 1 && (row == 0 || order(row - 1) < order(row));
    return outside > 0 && (isFull() || aloneAtNewestOrder);
  }

  void remove(int row) {
    rows.remove(row);
  }

  /** Notes that one of the rows before the window no longer exists. */
  void forgetOneOutside() {
    outside--;
  }

  long bytes() {
    return rows.bytes();
  }

  private boolean isFull() {
    return size() >= window.lastN();
  }

  private long newestOrder() {
    return order(size() - 1);
  }
}
