package org.vicinity.storage;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.ObjectVector;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.memory.HeapRoom;
import org.vicinity.udf.memory.MemoryAccount;

/** Estimates the heap that rows and values take. */
public final class Footprint {
  /** A row's array, and its entry in whatever holds it. */
  public static final int ROW_BYTES = 64;

  /** A boxed number, and the reference to it. */
  public static final int NUMBER_BYTES = 24;

  private Footprint() {}

  public static long ofRow(@Nullable Object[] row) {
    long bytes = ROW_BYTES;
    for (Object value : row) {
      bytes += ofValue(value);
    }
    return bytes;
  }

  public static long ofValue(@Nullable Object value) {
    if (value instanceof String text) {
      return 44L + text.length();
    } else if (value == null || value instanceof Number) {
      return value instanceof BigDecimal ? 44 : NUMBER_BYTES;
    } else if (value instanceof Geometry geometry) {
      return 130 + 40L * geometry.getNumPoints();
    } else if (value instanceof ByteString binary) {
      return 36L + binary.length();
    } else if (value instanceof Object[] fields) {
      return ofRow(fields);
    } else if (value instanceof Collection<?> elements) {
      return ofElements(elements);
    } else if (value instanceof Map<?, ?> entries) {
      return ofValue(entries.keySet()) + ofValue(entries.values());
    }
    return NUMBER_BYTES;
  }

  /** Arrays may share their parts, so a small one can be too large ever to compare or write out. */
  private static long ofElements(Collection<?> elements) {
    long bytes = ROW_BYTES;
    for (Object element : elements) {
      bytes += ofValue(element);
      if (bytes > HeapRoom.maxBytes()) {
        throw MemoryAccount.exhausted(null);
      }
    }
    return bytes;
  }

  /** Values that several rows share count for each of them. */
  public static long ofVector(Vector column) {
    long bytes = (long) Long.BYTES * column.size();
    if (column instanceof ObjectVector objects) {
      for (int row = 0; row < column.size(); row++) {
        bytes += ofValue(objects.get(row));
      }
    }
    return bytes;
  }

  public static long ofBatch(Batch batch) {
    long bytes = 0;
    for (Vector column : batch.columns()) {
      bytes += ofVector(column);
    }
    return bytes;
  }
}
