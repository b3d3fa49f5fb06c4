package org.vicinity.udf.triangles;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;

/**
 * Rows grouped by location. Sites are numbered from 0, and the number of a site that has lost all
 * its rows is not used again.
 *
 * <p>A site's rows are sorted by <em>seniority</em>, then id. In a window with distinct locations,
 * the seniority is the row's order value, so that the oldest row comes first; otherwise it is zero.
 * A row is <em>visible</em> if it can be a corner: with distinct locations only a site's first row
 * is, and otherwise all are.
 */
final class Sites {
  private static final int EMPTY = -1;

  /**
   * A row's own coordinates, kept only if they differ from its site's: a row at longitude -180
   * belongs to the site at 180, but a result must show -180.
   */
  private record Spelling(double x, double y) {}

  private final Metric metric;
  private final IdOrder idOrder;
  private final boolean distinct;
  private final Long2ObjectOpenHashMap<Spelling> spellings;

  private double[] xs;
  private double[] ys;
  private long[] firstIds;
  private long @Nullable [] firstSeniorities;

  /** All the rows of each site that has ever had two or more; null for the other sites. */
  private @Nullable SortedRows[] crowds;

  /** The clock's value when each site last changed, or EMPTY. The highest stamp owns a triangle. */
  private int[] stamps;

  private int count;
  private int emptied;
  private int clock;
  private int rowCount;
  private long crowdBytes;

  /** Groups the sorted rows into sites. It reuses the sort's arrays, which it overwrites. */
  Sites(Points source, boolean distinct, MortonSort sorted) {
    this.metric = source.metric();
    this.idOrder = source.idOrder();
    this.distinct = distinct;
    this.spellings = new Long2ObjectOpenHashMap<>();
    this.xs = sorted.xs;
    this.ys = sorted.ys;
    this.firstIds = sorted.ids;
    this.firstSeniorities = sorted.seniorities;
    this.rowCount = source.size();
    int locations = sorted.countLocations();
    this.crowds = new SortedRows[locations];
    this.stamps = new int[locations];
    Arrays.setAll(stamps, site -> site);
    this.count = locations;
    this.clock = locations;
    if (locations < rowCount) {
      mergeCoincidentRows(sorted.keys);
      resize(locations);
    }
    for (int row = 0; sorted.respelled() && row < rowCount; row++) {
      noteSpelling(source.id(row), source.x(row), source.y(row));
    }
  }

  /** A copy that shares nothing that can change. */
  Sites(Sites original) {
    this.metric = original.metric;
    this.idOrder = original.idOrder;
    this.distinct = original.distinct;
    this.spellings = original.spellings.clone();
    this.xs = original.xs;
    this.ys = original.ys;
    this.firstIds = original.firstIds;
    this.firstSeniorities = original.firstSeniorities;
    this.crowds = original.crowds;
    this.stamps = original.stamps;
    this.count = original.count;
    this.emptied = original.emptied;
    this.clock = original.clock;
    this.rowCount = original.rowCount;
    resize(xs.length);
    for (int site = 0; site < count; site++) {
      SortedRows crowd = crowds[site];
      if (crowd != null) {
        setCrowd(site, crowd.copy());
      }
    }
  }

  Metric metric() {
    return metric;
  }

  IdOrder idOrder() {
    return idOrder;
  }

  /** One more than the highest site number. */
  int count() {
    return count;
  }

  int occupied() {
    return count - emptied;
  }

  int rowCount() {
    return rowCount;
  }

  double x(int site) {
    return xs[site];
  }

  double y(int site) {
    return ys[site];
  }

  double distance(int a, int b) {
    return metric.distance(xs[a], ys[a], xs[b], ys[b]);
  }

  /** How many rows a site holds, visible or not. */
  int rowsAt(int site) {
    SortedRows crowd = crowds[site];
    if (crowd != null) {
      return crowd.size();
    }
    return stamps[site] == EMPTY ? 0 : 1;
  }

  /** How many rows of an occupied site can be corners. */
  int visibleAt(int site) {
    SortedRows crowd = distinct ? null : crowds[site];
    return crowd == null ? 1 : crowd.size();
  }

  long id(int site, int row) {
    SortedRows crowd = row == 0 ? null : crowds[site];
    return crowd == null ? firstIds[site] : crowd.id(row);
  }

  boolean changedBefore(int site, int other) {
    return stamps[site] < stamps[other];
  }

  /** Makes a site the owner of every triangle that it is a corner of. */
  void stamp(int site) {
    stamps[site] = clock++;
  }

  /** Whether the clock is about to overflow. Rebuilding the index starts it again. */
  boolean stampsAreRunningOut() {
    return clock > Integer.MAX_VALUE - rowCount - 16;
  }

  /** The triangle of three rows, given in id order, each with its site. */
  Triangle triangle(long id1, int a, long id2, int b, long id3, int c, double perimeter) {
    if (spellings.isEmpty()) {
      return new Triangle(id1, id2, id3, perimeter, xs[a], ys[a], xs[b], ys[b], xs[c], ys[c]);
    }
    Spelling p = spelling(id1, a);
    Spelling q = spelling(id2, b);
    Spelling r = spelling(id3, c);
    return new Triangle(id1, id2, id3, perimeter, p.x, p.y, q.x, q.y, r.x, r.y);
  }

  /** Adds a row at a location that has no site, and returns the new site. */
  int open(long id, long seniority, double x, double y) {
    if (count == xs.length) {
      resize(count + count / 4 + 16);
    }
    int site = count++;
    xs[site] = metric.canonicalX(x, y);
    ys[site] = y + 0.0;
    setFirst(site, id, seniority);
    stamp(site);
    noteSpelling(id, x, y);
    rowCount++;
    return site;
  }

  /** Adds a row to an occupied site, and says whether it is visible. */
  boolean join(int site, long id, long seniority, double x, double y) {
    SortedRows crowd = crowds[site];
    if (crowd == null) {
      crowd = new SortedRows(idOrder, 0, 2);
      crowd.append(firstSeniority(site), firstIds[site]);
      setCrowd(site, crowd);
    }
    long bytesBefore = crowd.bytes();
    int row = crowd.add(seniority, id);
    crowdBytes += crowd.bytes() - bytesBefore;
    if (row == 0) {
      setFirst(site, id, seniority);
    }
    noteSpelling(id, x, y);
    rowCount++;
    return row == 0 || !distinct;
  }

  /** Removes a row from its site, and says whether it was visible. */
  boolean leave(int site, long id, long seniority) {
    SortedRows crowd = crowds[site];
    int row = firstIds[site] == id ? 0 : crowd == null ? -1 : crowd.find(seniority, id);
    if (row < 0) {
      throw absent(id);
    }
    if (crowd != null) {
      crowdBytes -= crowd.bytes();
      crowd.remove(row);
      crowdBytes += crowd.bytes();
    }
    if (crowd == null || crowd.size() == 0) {
      stamps[site] = EMPTY;
      emptied++;
    } else {
      setFirst(site, crowd.id(0), crowd.order(0));
    }
    spellings.remove(id);
    rowCount--;
    return row == 0 || !distinct;
  }

  static IllegalArgumentException absent(long id) {
    return new IllegalArgumentException("No row with id " + id + " is at the given location");
  }

  /** Every row, as it was given. */
  Points points() {
    long[] ids = new long[rowCount];
    double[] rowXs = new double[rowCount];
    double[] rowYs = new double[rowCount];
    for (int site = 0, next = 0; site < count; site++) {
      for (int row = 0; row < rowsAt(site); row++, next++) {
        ids[next] = id(site, row);
        Spelling spelling = spelling(ids[next], site);
        rowXs[next] = spelling.x;
        rowYs[next] = spelling.y;
      }
    }
    return new Points(metric, idOrder, ids, rowXs, rowYs);
  }

  /** The seniorities of {@link #points}, if rows have any. */
  long @Nullable [] seniorities() {
    if (firstSeniorities == null) {
      return null;
    }
    long[] seniorities = new long[rowCount];
    for (int site = 0, next = 0; site < count; site++) {
      SortedRows crowd = crowds[site];
      for (int row = 0; row < rowsAt(site); row++) {
        seniorities[next++] = crowd == null ? firstSeniority(site) : crowd.order(row);
      }
    }
    return seniorities;
  }

  long bytes() {
    long perSite = firstSeniorities == null ? 32 : 40;
    return perSite * xs.length + crowdBytes + 64L * spellings.size();
  }

  /** Turns arrays of rows into arrays of sites in place, and their sort keys with them. */
  private void mergeCoincidentRows(long[] keys) {
    // Entries before index site describe sites, and those from index row on still describe rows.
    // Since site <= row, no row is overwritten before it is read.
    for (int site = 0, row = 0; row < rowCount; site++) {
      int end = row + 1;
      while (end < rowCount && xs[end] == xs[row] && ys[end] == ys[row]) {
        end++;
      }
      if (end - row > 1) {
        SortedRows crowd = new SortedRows(idOrder, 0, end - row);
        for (int member = row; member < end; member++) {
          crowd.append(firstSeniority(member), firstIds[member]);
        }
        setCrowd(site, crowd);
      }
      keys[site] = keys[row];
      xs[site] = xs[row];
      ys[site] = ys[row];
      setFirst(site, firstIds[row], firstSeniority(row));
      row = end;
    }
  }

  private void setCrowd(int site, SortedRows crowd) {
    crowds[site] = crowd;
    crowdBytes += crowd.bytes();
  }

  private long firstSeniority(int site) {
    return firstSeniorities == null ? 0 : firstSeniorities[site];
  }

  private void setFirst(int site, long id, long seniority) {
    firstIds[site] = id;
    if (firstSeniorities != null) {
      firstSeniorities[site] = seniority;
    }
  }

  private Spelling spelling(long id, int site) {
    Spelling own = spellings.get(id);
    return own != null ? own : new Spelling(xs[site], ys[site]);
  }

  private void noteSpelling(long id, double x, double y) {
    if (!isCanonical(metric, x, y)) {
      spellings.put(id, new Spelling(x, y));
    }
  }

  static boolean isCanonical(Metric metric, double x, double y) {
    return Double.doubleToRawLongBits(x) == Double.doubleToRawLongBits(metric.canonicalX(x, y))
        && Double.doubleToRawLongBits(y) == Double.doubleToRawLongBits(y + 0.0);
  }

  private void resize(int capacity) {
    xs = Arrays.copyOf(xs, capacity);
    ys = Arrays.copyOf(ys, capacity);
    firstIds = Arrays.copyOf(firstIds, capacity);
    firstSeniorities = firstSeniorities == null ? null : Arrays.copyOf(firstSeniorities, capacity);
    crowds = Arrays.copyOf(crowds, capacity);
    stamps = Arrays.copyOf(stamps, capacity);
  }
}
