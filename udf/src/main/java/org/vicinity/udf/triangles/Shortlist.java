package org.vicinity.udf.triangles;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Budget;

/**
 * Keeps the best k of the triangles offered. It sorts and cuts in batches, which beats a heap here
 * because a search offers triangles nearly in order.
 */
final class Shortlist {
  /** A triangle and its place in a list, and half as much again for a batch. */
  private static final long BYTES_PER_TRIANGLE = 160;

  private static final int CHECK_EVERY = 1 << 12;

  private final long k;
  private final ResultOrder order;
  private final Budget budget;
  private final List<Triangle> kept;
  private long cutAt;
  private int accepted;

  /** Only triangles that precede this one are wanted. */
  private @Nullable Triangle bar;

  /** The last triangle known from the start. All that precede it are in the list too. */
  private final @Nullable Triangle lastKnown;

  /** Starts a list with the first triangles of the answer, of which fewer than k are known. */
  Shortlist(
      List<Triangle> known, long k, @Nullable Triangle bar, ResultOrder order, Budget budget) {
    this.k = k;
    this.bar = bar;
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
    return bar == null ? Double.POSITIVE_INFINITY : bar.perimeter();
  }

  /** Whether no triangle from this perimeter and first id onwards is wanted. */
  boolean excludes(double perimeter, long id) {
    return bar != null && order.compare(perimeter, id, bar.perimeter(), bar.id1()) > 0;
  }

  /** Whether the list began with every triangle that has this perimeter and these first ids. */
  boolean beganWithAll(double perimeter, long id1, long id2) {
    if (lastKnown == null) {
      return false;
    }
    int head = order.compare(perimeter, id1, lastKnown.perimeter(), lastKnown.id1());
    return head != 0 ? head < 0 : order.ids().compare(id2, lastKnown.id2()) < 0;
  }

  /** Offers a triangle not offered before, and says whether it was wanted. */
  boolean offer(Triangle triangle) {
    if (bar != null && order.compare(triangle, bar) >= 0) {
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
      bar = kept.get(kept.size() - 1);
      cutAt = k + k / 2 + 1;
    }
  }
}
