package org.vicinity.udf.graph;

import static org.vicinity.udf.graph.Graph.NONE;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Every node's arcs, in flat arrays that take updates.
 *
 * <p>Arcs lie in <em>rows</em>, each sorted by weight and then by the id of the arc's head. A node
 * has the number of its first row, and nearly always no other. A hub has a chain of rows in no
 * particular order, so that an update shifts a bounded number of arcs however large the hub is.
 *
 * <p>A row that outgrows its place moves to the free end of the arrays. When that runs out, all
 * rows are packed into new arrays, which reclaims the gaps.
 */
final class Adjacency implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most arcs in one row. */
  static final int ROW_LIMIT = 4096;

  /**
   * The weight of a directed edge as seen from its destination. It sorts after every real weight,
   * and no path through it is within any distance.
   */
  static final double WRONG_WAY = Double.NaN;

  // The fields of a row lie side by side, so that one cache line holds them.
  private static final int START = 0;
  private static final int END = 1;
  private static final int ROOM_END = 2;
  private static final int NEXT = 3;
  private static final int FIELDS = 4;

  private final int rowLimit;
  private int[] rows;
  private int rowCount;
  private int firstFreeRow = NONE;
  private int[] heads;
  private double[] weights;
  private int firstFreeArc;

  /** Takes over the arrays of {@code packed}. */
  Adjacency(PackedArcs packed, int rowLimit) {
    this.rowLimit = rowLimit;
    heads = packed.heads;
    weights = packed.weights;
    firstFreeArc = packed.arcCount();
    rowCount = packed.nodeCount();
    rows = new int[FIELDS * Graph.withRoom(rowCount)];
    for (int node = 0; node < packed.nodeCount(); node++) {
      int row = node;
      int start = packed.starts[node];
      int end = packed.starts[node + 1];
      setNext(row, NONE);
      for (; end - start > rowLimit; start += rowLimit) {
        place(row, start, rowLimit, rowLimit);
        row = appendRow(row);
      }
      place(row, start, end - start, end - start);
    }
  }

  private Adjacency(Adjacency original) {
    rowLimit = original.rowLimit;
    rows = original.rows.clone();
    rowCount = original.rowCount;
    firstFreeRow = original.firstFreeRow;
    heads = original.heads.clone();
    weights = original.weights.clone();
    firstFreeArc = original.firstFreeArc;
  }

  Adjacency copy() {
    return new Adjacency(this);
  }

  /**
   * An exclusive upper bound on row numbers. It bounds nodes too: a node's number is its first
   * row's.
   */
  int rowCapacity() {
    return rows.length / FIELDS;
  }

  int start(int row) {
    return rows[FIELDS * row + START];
  }

  /** One past the row's last arc. */
  int end(int row) {
    return rows[FIELDS * row + END];
  }

  /** The next row of the same node, or {@link Graph#NONE}. */
  int next(int row) {
    return rows[FIELDS * row + NEXT];
  }

  int head(int arc) {
    return heads[arc];
  }

  double weight(int arc) {
    return weights[arc];
  }

  /**
   * The first arc after {@code arc} in its row that is heavier, or {@code end} if there is none.
   */
  int firstHeavier(int arc, int end) {
    double weight = weights[arc];
    if (weights[end - 1] == weight) {
      return end;
    }
    int low = arc + 1;
    int high = end - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (weights[middle] == weight) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  boolean isIsolated(int node) {
    return size(node) == 0 && next(node) == NONE;
  }

  /** Whether an edge of either direction joins two nodes. Reads only the node with fewer arcs. */
  boolean areNeighbours(int one, int other) {
    return degree(one) <= degree(other) ? hasArc(one, other) : hasArc(other, one);
  }

  private boolean hasArc(int node, int head) {
    for (int row = node; row != NONE; row = next(row)) {
      for (int arc = start(row), end = end(row); arc < end; arc++) {
        if (heads[arc] == head) {
          return true;
        }
      }
    }
    return false;
  }

  private int degree(int node) {
    int degree = 0;
    for (int row = node; row != NONE; row = next(row)) {
      degree += size(row);
    }
    return degree;
  }

  void add(int node, int head, double weight, NodeTable nodes) {
    int row = node;
    while (size(row) == rowLimit) {
      row = next(row) == NONE ? appendRow(row) : next(row);
    }
    if (end(row) == rows[FIELDS * row + ROOM_END]) {
      enlarge(row);
    }
    int arc = position(row, head, weight, nodes);
    moveArcs(arc, arc + 1, end(row) - arc);
    heads[arc] = head;
    weights[arc] = weight;
    rows[FIELDS * row + END]++;
  }

  /** Removes one arc, or returns false if there is none like it. */
  boolean remove(int node, int head, double weight, NodeTable nodes) {
    for (int row = node, previous = NONE; row != NONE; previous = row, row = next(row)) {
      int arc = position(row, head, weight, nodes);
      if (arc < end(row) && compare(arc, head, weight, nodes) == 0) {
        moveArcs(arc + 1, arc, end(row) - arc - 1);
        rows[FIELDS * row + END]--;
        if (size(row) == 0 && previous != NONE) {
          setNext(previous, next(row));
          freeRow(row);
        }
        return true;
      }
    }
    return false;
  }

  /** The first place in the row whose arc does not sort before the given one. */
  private int position(int row, int head, double weight, NodeTable nodes) {
    int low = start(row);
    int high = end(row);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(middle, head, weight, nodes) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int compare(int arc, int head, double weight, NodeTable nodes) {
    int byWeight = Double.compare(weights[arc], weight);
    return byWeight != 0 ? byWeight : nodes.compare(heads[arc], head);
  }

  /** An empty row, whose number a new node may take. */
  int newRow() {
    int row = firstFreeRow;
    if (row != NONE) {
      firstFreeRow = next(row);
    } else {
      row = rowCount++;
      if (row == rowCapacity()) {
        rows = Arrays.copyOf(rows, FIELDS * Graph.withRoom(row));
      }
    }
    setNext(row, NONE);
    return row;
  }

  /** Puts an empty row on the free list, with the space it had, for {@link #newRow} to reuse. */
  void freeRow(int row) {
    setNext(row, firstFreeRow);
    firstFreeRow = row;
  }

  private int appendRow(int last) {
    int row = newRow();
    setNext(last, row);
    return row;
  }

  private void enlarge(int row) {
    int size = size(row);
    int room = Math.min(rowLimit, size + size / 2 + 2);
    if (room > heads.length - firstFreeArc) {
      repack(room);
    }
    moveArcs(start(row), firstFreeArc, size);
    place(row, firstFreeArc, size, room);
    firstFreeArc += room;
  }

  /**
   * Copies all rows into new arrays, without gaps. The spare room is proportional to the graph, so
   * repacking costs constant amortised time for each update.
   */
  private void repack(int neededRoom) {
    int arcCount = 0;
    for (int row = 0; row < rowCount; row++) {
      arcCount += size(row);
    }
    int[] packedHeads = new int[Graph.withRoom(arcCount) + rowCount / 8 + neededRoom];
    double[] packedWeights = new double[packedHeads.length];
    firstFreeArc = 0;
    for (int row = 0; row < rowCount; row++) {
      int size = size(row);
      System.arraycopy(heads, start(row), packedHeads, firstFreeArc, size);
      System.arraycopy(weights, start(row), packedWeights, firstFreeArc, size);
      place(row, firstFreeArc, size, size);
      firstFreeArc += size;
    }
    heads = packedHeads;
    weights = packedWeights;
  }

  private void moveArcs(int from, int to, int count) {
    System.arraycopy(heads, from, heads, to, count);
    System.arraycopy(weights, from, weights, to, count);
  }

  private int size(int row) {
    return end(row) - start(row);
  }

  private void place(int row, int start, int size, int room) {
    rows[FIELDS * row + START] = start;
    rows[FIELDS * row + END] = start + size;
    rows[FIELDS * row + ROOM_END] = start + room;
  }

  private void setNext(int row, int next) {
    rows[FIELDS * row + NEXT] = next;
  }

  long bytes() {
    return (long) Integer.BYTES * rows.length
        + (long) (Integer.BYTES + Double.BYTES) * heads.length;
  }
}
