package org.vicinity.udf.graph;

import java.util.SplittableRandom;
import org.vicinity.udf.IdOrder;

/**
 * Quickselect and quicksort for distinct ids. Breaking ties is most of the work of a search in an
 * unweighted graph, so the two share a partition that has no branch to mispredict.
 */
final class IdSorter {
  private static final int INSERTION_SORT_LIMIT = 12;

  private final IdOrder order;
  private final boolean natural;

  /** Pivots are random, so that no order of ids always takes quadratic time. */
  private final SplittableRandom pivots = new SplittableRandom(0);

  IdSorter(IdOrder order) {
    this.order = order;
    natural = order == IdOrder.NATURAL;
  }

  boolean precedes(long left, long right) {
    return natural ? left < right : order.compare(left, right) < 0;
  }

  /** Puts at {@code place} the id that sorting would, with all the lower ids before it. */
  void select(long[] ids, int from, int to, int place) {
    while (to - from > 1) {
      int pivot = partition(ids, from, to);
      if (pivot < place) {
        from = pivot + 1;
      } else if (pivot > place) {
        to = pivot;
      } else {
        return;
      }
    }
  }

  void sort(long[] ids, int from, int to) {
    while (to - from > INSERTION_SORT_LIMIT) {
      int pivot = partition(ids, from, to);
      sort(ids, from, pivot);
      from = pivot + 1;
    }
    for (int next = from + 1; next < to; next++) {
      long id = ids[next];
      int place = next;
      for (; place > from && precedes(id, ids[place - 1]); place--) {
        ids[place] = ids[place - 1];
      }
      ids[place] = id;
    }
  }

  /** Splits the range around a random id, and returns where that id ends up. */
  private int partition(long[] ids, int from, int to) {
    int chosen = from + (int) (((pivots.nextLong() >>> 32) * (to - from)) >>> 32);
    long pivot = ids[chosen];
    ids[chosen] = ids[to - 1];
    int split = from;
    // The ids before split precede the pivot; those from split up to next follow it.
    for (int next = from; next < to - 1; next++) {
      long id = ids[next];
      ids[next] = ids[split];
      ids[split] = id;
      split += precedes(id, pivot) ? 1 : 0;
    }
    ids[to - 1] = ids[split];
    ids[split] = pivot;
    return split;
  }
}
