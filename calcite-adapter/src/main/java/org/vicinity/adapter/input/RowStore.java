package org.vicinity.adapter.input;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.math.BigDecimal;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.udf.Budget;

/** The rows behind an index, each under a number, within the memory budget. */
final class RowStore {
  /** A row's array, its slot here, and its point while an index is built. */
  private static final int BYTES_PER_ROW = 100;

  private static final int ROWS_BETWEEN_CHECKS = 1 << 12;

  private final Long2ObjectOpenHashMap<@Nullable Object[]> rows;
  private long bytes;

  RowStore() {
    this(new Long2ObjectOpenHashMap<>(), 0);
  }

  private RowStore(Long2ObjectOpenHashMap<@Nullable Object[]> rows, long bytes) {
    this.rows = rows;
    this.bytes = bytes;
  }

  /** False if the number was taken; the store is then of no more use. */
  boolean put(long number, @Nullable Object[] row, Budget budget) {
    bytes += bytesOf(row);
    if (rows.size() % ROWS_BETWEEN_CHECKS == 0) {
      budget.requireBytes(
          bytes,
          "The index for a distance join, at " + rows.size() + " rows,",
          "Filter the joined table, select fewer of its columns, or raise -Xmx.");
    }
    return rows.put(number, row) == null;
  }

  @Nullable Object[] get(long number) {
    return requireNonNull(rows.get(number));
  }

  void remove(long number) {
    bytes -= bytesOf(requireNonNull(rows.remove(number)));
  }

  int size() {
    return rows.size();
  }

  long bytes() {
    return bytes;
  }

  RowStore copy() {
    return new RowStore(rows.clone(), bytes);
  }

  private static long bytesOf(@Nullable Object[] row) {
    long bytes = BYTES_PER_ROW;
    for (Object value : row) {
      if (value instanceof String text) {
        bytes += 44 + text.length();
      } else if (value instanceof Geometry geometry) {
        bytes += 130 + 40L * geometry.getNumPoints();
      } else if (value instanceof ByteString binary) {
        bytes += 36 + binary.length();
      } else {
        bytes += value instanceof BigDecimal ? 44 : 24;
      }
    }
    return bytes;
  }
}
