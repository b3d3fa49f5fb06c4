package org.vicinity.udf.triangles;

import java.util.Arrays;

/**
 * The sites that may own a triangle within the horizon, in a binary heap ordered by their leads.
 *
 * <p>A lead is a perimeter and a first id. The lead (12.5, 7) says that every triangle of the site
 * either has a perimeter above 12.5, or has that perimeter and a first id of 7 or later. A site
 * that is not listed owns no triangle whose perimeter is within the horizon.
 *
 * <p>Queries walk the heap from slot 0 without changing it: the children of slot s are 2s + 1 and
 * 2s + 2.
 */
final class LeadHeap {
  static final int UNLISTED = -1;

  private final ResultOrder order;
  private final double horizon;
  private double[] perimeters = new double[0];
  private long[] ids = new long[0];
  private int[] sites = new int[0];
  private int size;

  /** Each site's slot plus one, so that the zeros of a new array stand for {@link #UNLISTED}. */
  private int[] slotsPlusOne;

  LeadHeap(ResultOrder order, double horizon, int siteCount) {
    this.order = order;
    this.horizon = horizon;
    this.slotsPlusOne = new int[siteCount];
  }

  LeadHeap copy() {
    LeadHeap copy = new LeadHeap(order, horizon, 0);
    copy.perimeters = perimeters.clone();
    copy.ids = ids.clone();
    copy.sites = sites.clone();
    copy.slotsPlusOne = slotsPlusOne.clone();
    copy.size = size;
    return copy;
  }

  double horizon() {
    return horizon;
  }

  int size() {
    return size;
  }

  double perimeter(int slot) {
    return perimeters[slot];
  }

  long id(int slot) {
    return ids[slot];
  }

  int site(int slot) {
    return sites[slot];
  }

  int slotOf(int site) {
    return site < slotsPlusOne.length ? slotsPlusOne[site] - 1 : UNLISTED;
  }

  /** Lists a site, or changes its lead. */
  void put(int site, double perimeter, long id) {
    int slot = slotOf(site);
    if (slot == UNLISTED) {
      makeRoomFor(site);
      slot = size++;
    } else if (perimeters[slot] == perimeter && ids[slot] == id) {
      return;
    }
    settle(slot, site, perimeter, id);
  }

  void remove(int site) {
    int slot = slotOf(site);
    if (slot == UNLISTED) {
      return;
    }
    slotsPlusOne[site] = 0;
    size--;
    if (slot < size) {
      settle(slot, sites[size], perimeters[size], ids[size]);
    }
  }

  long bytes() {
    return 20L * sites.length + 4L * slotsPlusOne.length;
  }

  /** Fills a hole in the heap with an entry, after moving the hole to where the entry belongs. */
  private void settle(int hole, int site, double perimeter, long id) {
    while (hole > 0 && compare((hole - 1) / 2, perimeter, id) > 0) {
      hole = fillFrom(hole, (hole - 1) / 2);
    }
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && compare(child, perimeters[child + 1], ids[child + 1]) > 0) {
        child++;
      }
      if (compare(child, perimeter, id) >= 0) {
        break;
      }
      hole = fillFrom(hole, child);
    }
    write(hole, site, perimeter, id);
  }

  private int compare(int slot, double perimeter, long id) {
    return order.compare(perimeters[slot], ids[slot], perimeter, id);
  }

  private int fillFrom(int hole, int slot) {
    write(hole, sites[slot], perimeters[slot], ids[slot]);
    return slot;
  }

  private void write(int slot, int site, double perimeter, long id) {
    sites[slot] = site;
    perimeters[slot] = perimeter;
    ids[slot] = id;
    slotsPlusOne[site] = slot + 1;
  }

  private void makeRoomFor(int site) {
    if (site >= slotsPlusOne.length) {
      slotsPlusOne = Arrays.copyOf(slotsPlusOne, site + site / 4 + 16);
    }
    if (size == sites.length) {
      int capacity = size + size / 2 + 16;
      perimeters = Arrays.copyOf(perimeters, capacity);
      ids = Arrays.copyOf(ids, capacity);
      sites = Arrays.copyOf(sites, capacity);
    }
  }
}
