package org.vicinity.server;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.jdbc.wire.WireValues;
import org.vicinity.storage.Column;

/**
 * Cuts a result into frames of bounded size, whatever size the client asks for. Frames are smaller
 * while the server is short of room for them.
 */
final class Frames {
  private static final int DEFAULT_ROWS = 2_000;
  private static final int MAX_ROWS = 20_000;
  private static final int MAX_BYTES = 2 << 20;
  private static final int BYTES_PER_CELL = 16;

  /** Protobuf carries each value twice, and the rows are still held while they are encoded. */
  private static final int COPIES = 3;

  private final List<Column> columns;
  private final Rows rows;
  private final long maxRows;
  private long offset;
  private volatile long lastUsed = System.nanoTime();

  /** Read ahead, since some clients take an empty frame that is not the last for an error. */
  private @Nullable Object @Nullable [] upcoming;

  /** Clients say "no limit" with a {@code maxRows} of zero or less. */
  Frames(List<Column> columns, Rows rows, long maxRows) {
    this.columns = columns;
    this.rows = rows;
    this.maxRows = maxRows > 0 ? maxRows : Long.MAX_VALUE;
  }

  List<Column> columns() {
    return columns;
  }

  /** How many rows have been handed out. */
  long offset() {
    return offset;
  }

  Meta.Frame next(int wanted, LongPredicate room) {
    int size = wanted > 0 ? Math.min(wanted, MAX_ROWS) : DEFAULT_ROWS;
    long start = offset;
    if (start == 0) {
      upcoming = rows.next();
    }
    List<Object> frame = new ArrayList<>();
    long bytes = 0;
    long granted = Traffic.FREE_BYTES / COPIES;
    while (upcoming != null && frame.size() < size && bytes < MAX_BYTES) {
      if (bytes >= granted) {
        granted = Math.min(2 * bytes, MAX_BYTES);
        if (!room.test(COPIES * granted)) {
          break;
        }
      }
      @Nullable Object[] cells = WireValues.row(upcoming, columns);
      for (int i = 0; i < cells.length; i++) {
        bytes += BYTES_PER_CELL + length(cells[i]);
        if (cells[i] instanceof Float real) {
          cells[i] = widen(real);
        }
      }
      frame.add(cells);
      upcoming = ++offset < maxRows ? rows.next() : null;
    }
    lastUsed = System.nanoTime();
    return new Meta.Frame(start, upcoming == null, frame);
  }

  private static int length(@Nullable Object cell) {
    return cell instanceof String text
        ? text.length()
        : cell instanceof byte[] bytes ? bytes.length : 0;
  }

  /** Python's client reads a REAL as a double. This one prints as the float does, if it can. */
  private static double widen(float real) {
    double sameDigits = Double.parseDouble(Float.toString(real));
    return (float) sameDigits == real ? sameDigits : real;
  }

  boolean isIdleFor(Duration limit) {
    return System.nanoTime() - lastUsed > limit.toNanos();
  }

  void close() {
    rows.close();
  }
}
