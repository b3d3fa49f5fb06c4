package org.vicinity.udf.triangles;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Budget;

/**
 * Keeps the best k of the triangles offered. It sorts and cuts in batches, which beats a heap here
 * because a search offers triangles nearly in order.
 */
final class TopKCollector {
  /** A triangle and its list entry, times 1.5 because the list grows to 1.5 k between cuts. */
  private static final long BYTES_PER_TRIANGLE = 160;

  private static final int CHECK_EVERY = 1 << 12;

  private final long k;
  private final ResultOrder order;
  private final Budget budget;
  private final List<Triangle> kept;
  private long cutAt;
  private int accepted;

  /** Only triangles that precede this one are wanted. */
  private @Nullable Triangle cutoff;

  /** The last triangle that the constructor was given. Offers up to it are in the list already. */
  private final @Nullable Triangle lastKnown;

  /**
   * Starts a list.
   *
   * @param known the first triangles of the answer, fewer than k and possibly none
   * @param cutoff if not null, only the triangles that precede it are wanted
   */
  TopKCollector(
      List<Triangle> known, long k, @Nullable Triangle cutoff, ResultOrder order, Budget budget) {
    this.k = k;
    this.cutoff = cutoff;
    this.order = order;
    this.budget = budget;
    this.kept = new ArrayList<>((int) Math.min(k, known.size() + 128));
    this.kept.addAll(known);
    this.lastKnown = known.isEmpty() ? null : known.get(known.size() - 1);
    this.cutAt = k;
  }

  /** Refuses a list of this many triangles if it would not fit the budget. */
  static void requireRoom(double triangles, Budget budget) {
    budget.requireBytes(
        (long) (triangles * BYTES_PER_TRIANGLE),
        "The list of triangles",
        "Use a smaller k or a smaller radius.");
  }

  /** No triangle with a greater perimeter is wanted. */
  double limit() {
    return cutoff == null ? Double.POSITIVE_INFINITY : cutoff.perimeter();
  }

  /**
   * Whether the cutoff rules out every triangle with this perimeter and first id, and all later.
   */
  boolean excludes(double perimeter, long id) {
    return cutoff != null && order.compare(perimeter, id, cutoff.perimeter(), cutoff.id1()) > 0;
  }

  /**
   * Whether all triangles with this perimeter and these first two ids were known from the start.
   */
  boolean beganWithAll(double perimeter, long id1, long id2) {
    if (lastKnown == null) {
      return false;
    }
    int head = order.compare(perimeter, id1, lastKnown.perimeter(), lastKnown.id1());
    return head != 0 ? head < 0 : order.ids().compare(id2, lastKnown.id2()) < 0;
  }

  /** Offers a triangle not offered before, and says whether it was wanted. */
  boolean offer(Triangle triangle) {
    if (cutoff != null && order.compare(triangle, cutoff) >= 0) {
      return false;
    }
    if (lastKnown != null && order.compare(triangle, lastKnown) <= 0) {
      return true;
    }
    if (accepted++ % CHECK_EVERY == CHECK_EVERY - 1) {
      budget.poll();
      requireRoom((double) Math.min(k, kept.size()), budget);
    }
    kept.add(triangle);
    if (kept.size() == cutAt) {
      cut();
    }
    return true;
  }

  /** The best triangles in result order. From here on, {@link #limit} is tight. */
  List<Triangle> finish() {
    if (kept.size() != k) { // A list of exactly k has just been cut.
      cut();
    }
    return kept;
  }

  private void cut() {
    kept.sort(order);
    if (kept.size() >= k) {
      kept.subList((int) k, kept.size()).clear();
      cutoff = kept.get(kept.size() - 1);
      cutAt = k + k / 2 + 1;
    }
  }
}
