package org.vicinity.udf.graph;

import java.util.Arrays;

/**
 * A binary heap of ints by distance, with the distances in an array of their own. fastutil's heaps
 * would look each distance up through its item, at the cost of a cache miss.
 */
final class DistanceHeap {
  private double[] distances = new double[64];
  private int[] items = new int[64];
  private int size;

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /** The least distance, or infinity if the heap is empty. */
  double nearest() {
    return size == 0 ? Double.POSITIVE_INFINITY : distances[0];
  }

  void add(double distance, int item) {
    if (size == items.length) {
      distances = Arrays.copyOf(distances, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    raise(size++, distance, item);
  }

  int removeNearest() {
    int nearest = items[0];
    size--;
    // Move the root's hole down to a leaf, then let the last item rise from there: it nearly always
    // belongs at the bottom, so this saves comparisons. Index child + 1 may equal size, which is
    // safe because the last item is still stored there.
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      child += distances[child + 1] < distances[child] ? 1 : 0;
      move(child, hole);
      hole = child;
    }
    raise(hole, distances[size], items[size]);
    return nearest;
  }

  private void raise(int hole, double distance, int item) {
    while (hole > 0 && distance < distances[(hole - 1) / 2]) {
      move((hole - 1) / 2, hole);
      hole = (hole - 1) / 2;
    }
    distances[hole] = distance;
    items[hole] = item;
  }

  private void move(int from, int to) {
    distances[to] = distances[from];
    items[to] = items[from];
  }
}
