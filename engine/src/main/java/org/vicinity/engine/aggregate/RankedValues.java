package org.vicinity.engine.aggregate;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.CurrentControl;

/** Values, which may repeat, that can be fetched by their place in an order. */
interface RankedValues {
  void add(Object value);

  int size();

  /** The first has rank 0. */
  Object get(int rank);

  /** For values that are all added before any is fetched. */
  final class SortedList implements RankedValues {
    private final Comparator<Object> order;
    private final List<Object> values = new ArrayList<>();
    private boolean isSorted;

    SortedList(Comparator<Object> order) {
      this.order = order;
    }

    @Override
    public void add(Object value) {
      values.add(value);
      isSorted = false;
    }

    @Override
    public int size() {
      return values.size();
    }

    @Override
    public Object get(int rank) {
      if (!isSorted) {
        Control control = CurrentControl.get();
        values.sort(
            (value, other) -> {
              control.poll();
              return order.compare(value, other);
            });
        isSorted = true;
      }
      return values.get(rank);
    }
  }

  /**
   * For values that come and go. None in {@code lower} follows one in {@code upper}, and the cut
   * between the two moves to the wanted rank. So a rank near the last one costs a logarithm.
   */
  final class CutTrees implements RankedValues {
    private final TreeMultiset<Object> lower;
    private final TreeMultiset<Object> upper;

    CutTrees(Comparator<Object> order) {
      lower = TreeMultiset.create(order);
      upper = TreeMultiset.create(order);
    }

    @Override
    public void add(Object value) {
      boolean isLow =
          !lower.isEmpty() && lower.comparator().compare(value, lower.elementSet().last()) < 0;
      (isLow ? lower : upper).add(value);
    }

    void remove(@Nullable Object value) {
      if (!lower.remove(value)) {
        upper.remove(value);
      }
    }

    @Override
    public int size() {
      return lower.size() + upper.size();
    }

    @Override
    public Object get(int rank) {
      while (lower.size() > rank + 1) {
        move(lower.elementSet().last(), lower.size() - rank - 1, lower, upper);
      }
      while (lower.size() < rank) {
        move(upper.elementSet().first(), rank - lower.size(), upper, lower);
      }
      return lower.size() > rank ? lower.elementSet().last() : upper.elementSet().first();
    }

    private static void move(Object value, int atMost, Multiset<Object> from, Multiset<Object> to) {
      to.add(value, Math.min(atMost, from.remove(value, atMost)));
    }
  }
}
