package org.vicinity.udf.triangles;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.vicinity.udf.Parallel;
import org.vicinity.udf.triangles.SiteTreeNode.Fork;
import org.vicinity.udf.triangles.SiteTreeNode.Leaf;

/**
 * Builds the nodes of a {@link SiteTree}, in one of two ways. Sites that {@link MortonSort} has put
 * in Z order are split where the highest bit of their grid cells changes, which needs no
 * reordering. Sites within one cell, and those of a subtree that is being rebuilt, are split at the
 * median, which balances any data.
 */
final class SiteTreeBuilder {
  private static final int PARALLEL_SIZE = 1 << 15;

  private final Sites sites;

  SiteTreeBuilder(Sites sites) {
    this.sites = sites;
  }

  /** A tree of the sites numbered {@code from} to {@code to}, which are sorted by their keys. */
  SiteTreeNode byCells(long[] keys, int from, int to) {
    if (to - from <= Leaf.CAPACITY) {
      return new Leaf(numbers(from, to), sites);
    }
    long lastCell = MortonSort.cell(keys[to - 1]);
    long differences = MortonSort.cell(keys[from]) ^ lastCell;
    if (differences == 0) {
      return byMedians(numbers(from, to), 0, to - from);
    }
    int bit = Long.SIZE - 1 - Long.numberOfLeadingZeros(differences);
    int middle = firstFrom(lastCell >>> bit << bit, keys, from, to);
    return fork(
        () -> byCells(keys, from, middle),
        () -> byCells(keys, middle, to),
        bit % 2 == 1,
        to - from);
  }

  /** A tree of a range of {@code members}, which it reorders. */
  SiteTreeNode byMedians(int[] members, int from, int to) {
    Leaf all = new Leaf(Arrays.copyOfRange(members, from, to), sites);
    if (to - from <= Leaf.CAPACITY) {
      return all;
    }
    double width = (all.maxX - all.minX) * Ellipse.stretchOfX(sites.metric(), all.minY, all.maxY);
    boolean splitsX = width >= all.maxY - all.minY;
    int middle = (from + to) >>> 1;
    select(members, from, to - 1, middle, splitsX);
    return fork(
        () -> byMedians(members, from, middle),
        () -> byMedians(members, middle, to),
        splitsX,
        to - from);
  }

  private static Fork fork(
      Supplier<SiteTreeNode> low, Supplier<SiteTreeNode> high, boolean splitsX, int size) {
    if (size < PARALLEL_SIZE) {
      return new Fork(low.get(), high.get(), splitsX, size);
    }
    SiteTreeNode[] halves = new SiteTreeNode[2];
    Parallel.forEach(2, half -> halves[half] = (half == 0 ? low : high).get());
    return new Fork(halves[0], halves[1], splitsX, size);
  }

  private static int[] numbers(int from, int to) {
    int[] numbers = new int[to - from];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = from + i;
    }
    return numbers;
  }

  /** The first position whose cell is not below {@code cell}. */
  private static int firstFrom(long cell, long[] keys, int from, int to) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (MortonSort.cell(keys[middle]) < cell) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Quickselect: leaves no greater coordinate before {@code rank}, and no smaller one after. */
  private void select(int[] members, int first, int last, int rank, boolean byX) {
    while (first < last) {
      double pivot = coordinate(members[ThreadLocalRandom.current().nextInt(first, last + 1)], byX);
      int up = first;
      int down = last;
      // Nothing before up exceeds the pivot, and nothing after down is below it.
      while (up <= down) {
        while (coordinate(members[up], byX) < pivot) {
          up++;
        }
        while (coordinate(members[down], byX) > pivot) {
          down--;
        }
        if (up <= down) {
          IntArrays.swap(members, up++, down--);
        }
      }
      if (rank > down) {
        first = up;
      }
      if (rank < up) {
        last = down;
      }
    }
  }

  private double coordinate(int site, boolean byX) {
    return byX ? sites.x(site) : sites.y(site);
  }
}
