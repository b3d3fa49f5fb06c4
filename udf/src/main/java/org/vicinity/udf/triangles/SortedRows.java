package org.vicinity.udf.triangles;

import org.vicinity.udf.IdOrder;

/**
 * Rows packed in one array, sorted by order value and then id. Adding or removing a row shifts the
 * rows between it and the nearer end, so use as a queue takes constant amortised time.
 */
final class SortedRows {
  private final IdOrder idOrder;

  /**
   * The number of longs in a row: its order value, its id, then its attachments, such as x and y.
   */
  private final int width;

  private long[] cells;
  private int head;
  private int size;

  SortedRows(IdOrder idOrder, int attachments, int capacity) {
    this.idOrder = idOrder;
    this.width = 2 + attachments;
    this.cells = new long[Math.multiplyExact(width, capacity)];
  }

  SortedRows copy() {
    SortedRows copy = new SortedRows(idOrder, width - 2, size);
    System.arraycopy(cells, start(0), copy.cells, 0, size * width);
    copy.size = size;
    return copy;
  }

  int size() {
    return size;
  }

  long order(int row) {
    return cells[start(row)];
  }

  long id(int row) {
    return cells[start(row) + 1];
  }

  double attachment(int row, int column) {
    return Double.longBitsToDouble(cells[start(row) + 2 + column]);
  }

  void attach(int row, int column, double value) {
    cells[start(row) + 2 + column] = Double.doubleToRawLongBits(value);
  }

  /** The position of a row, or {@code -1 - p} if it is absent and belongs at {@code p}. */
  int find(long order, long id) {
    if (size == 0 || compare(size - 1, order, id) < 0) {
      return -1 - size;
    }
    int low = 0;
    int high = compare(0, order, id) >= 0 ? 0 : size - 1;
    // Rows before low precede the one sought; the row at high does not.
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(middle, order, id) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return compare(low, order, id) == 0 ? low : -1 - low;
  }

  /** Adds a row that is absent, and returns its position. */
  int add(long order, long id) {
    int row = -1 - find(order, id);
    if (row < 0) {
      throw new IllegalArgumentException("The row with id " + id + " is already present");
    }
    insertAt(row, order, id);
    return row;
  }

  /** Adds a row that follows all the others. */
  void append(long order, long id) {
    insertAt(size, order, id);
  }

  void remove(int row) {
    if (row < size / 2) {
      System.arraycopy(cells, start(0), cells, start(1), row * width);
      head++;
    } else {
      System.arraycopy(cells, start(row + 1), cells, start(row), (size - row - 1) * width);
    }
    size--;
    if (size * width < cells.length / 4 - 16) {
      reallocate();
    }
  }

  long bytes() {
    return 48 + (long) cells.length * Long.BYTES;
  }

  private void insertAt(int row, long order, long id) {
    if (row < size / 2) {
      if (head == 0) {
        reallocate();
      }
      System.arraycopy(cells, start(0), cells, start(-1), row * width);
      head--;
    } else {
      if (start(size) == cells.length) {
        reallocate();
      }
      if (row < size) {
        System.arraycopy(cells, start(row), cells, start(row + 1), (size - row) * width);
      }
    }
    cells[start(row)] = order;
    cells[start(row) + 1] = id;
    size++;
  }

  /** Moves the rows to a new array with room at both ends, most of it at the back. */
  private void reallocate() {
    int front = size / 16 + 1;
    long[] moved = new long[Math.multiplyExact(width, front + size + size / 4 + 2)];
    System.arraycopy(cells, start(0), moved, front * width, size * width);
    cells = moved;
    head = front;
  }

  private int compare(int row, long order, long id) {
    long own = order(row);
    return own != order ? Long.compare(own, order) : idOrder.compare(id(row), id);
  }

  private int start(int row) {
    return (head + row) * width;
  }
}
