package org.vicinity.udf.graph;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.Parallel;

/** Lists the ids that some edges mention. */
final class DistinctIds {
  private DistinctIds() {}

  /** Each id once, in the edges' {@link IdOrder}. */
  static long[] inOrder(Edges edges, Budget budget) {
    long[][] shares = new long[PackedArcs.sharesFor(edges)][];
    Parallel.forEach(shares.length, i -> shares[i] = collect(edges, i, shares.length, budget));
    LongArrayList all = new LongArrayList();
    for (long[] share : shares) {
      all.addElements(all.size(), share);
    }
    long[] ids = all.toLongArray();
    IdOrder order = edges.idOrder();
    if (order == IdOrder.NATURAL) {
      Arrays.parallelSort(ids);
    } else {
      LongArrays.parallelQuickSort(ids, order::compare);
    }
    return ids;
  }

  /** Every thread reads all the ids but keeps only those that hash to it, so none needs a lock. */
  private static long[] collect(Edges edges, int share, int shares, Budget budget) {
    LongOpenHashSet ids = new LongOpenHashSet();
    for (int end = 0; end < 2 * edges.size(); end++) {
      if (end % PackedArcs.GRAIN == 0) {
        budget.poll();
      }
      long id = edges.idAt(end);
      if (((HashCommon.murmurHash3(id) >>> 32) * shares) >>> 32 == share) {
        ids.add(id);
      }
    }
    return ids.toLongArray();
  }
}
