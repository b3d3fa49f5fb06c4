package org.vicinity.storage;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.encoding.ByteSource;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.HashChains;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.memory.HeapRoom;

/** Reads segments' columns, and keeps the most used ones decoded. Thread-safe. */
final class SegmentReader {
  /** {@code part} is the number of a column, or the list of those that some chains are for. */
  private record Key(SegmentReader reader, long heap, long segment, Object part) {}

  private record Cached(Object value, long bytes) {}

  /** All the databases of a process share it. */
  private static final Cache<Key, Cached> CACHE =
      Caffeine.newBuilder()
          .maximumWeight(HeapRoom.maxBytes() / 8)
          .<Key, Cached>weigher((key, cached) -> Ints.saturatedCast(cached.bytes + 200))
          .executor(Runnable::run)
          .build();

  private final H2Database database;

  SegmentReader(H2Database database) {
    this.database = database;
  }

  /** The vectors are shared, and so are the geometries in them. */
  Batch read(Segment segment, List<Integer> columns) {
    List<Vector> vectors = new ArrayList<>(columns.size());
    columns.forEach(column -> vectors.add(read(segment, column)));
    return new Batch(segment.rowCount, vectors);
  }

  /** The same, for some of the rows. */
  Batch read(Segment segment, List<Integer> columns, int[] rows) {
    List<Vector> vectors = new ArrayList<>(columns.size());
    for (int column : columns) {
      vectors.add(
          isWorthReadingWhole(segment, column, rows.length)
              ? read(segment, column).take(rows, rows.length)
              : decode(segment, column, rows));
    }
    return new Batch(rows.length, vectors);
  }

  /** Making all of a column's objects pays once it has been searched for a few of them often. */
  private boolean isWorthReadingWhole(Segment segment, int column, int rows) {
    return segment.heap.rowType.type(column).kind != ValueKind.OBJECT
        || isAtHand(segment, column)
        || segment.countPartialRead(column, rows);
  }

  private boolean isAtHand(Segment segment, int column) {
    return segment.unwritten != null || CACHE.asMap().containsKey(keyOf(segment, column));
  }

  long[] rowKeys(Segment segment) {
    return ((LongVector) read(segment, segment.heap.rowType.keyColumn())).values();
  }

  private Vector read(Segment segment, int column) {
    Batch unwritten = segment.unwritten;
    if (unwritten != null) {
      return unwritten.column(column);
    }
    return (Vector)
        cached(
            segment,
            column,
            () -> new Cached(decode(segment, column, null), segment.bytes(column)));
  }

  private Vector decode(Segment segment, int column, int @Nullable [] rows) {
    H2Table heap = segment.heap;
    ByteSource bytes = database.readTable(heap.table, h2 -> heap.readColumn(h2, segment, column));
    return ColumnCodec.read(heap.rowType.type(column), segment.rowCount, bytes, rows);
  }

  /** The rows by the hashes of some columns, in the form of {@link RowType#asKeys}. */
  HashChains chains(Segment segment, List<Integer> columns) {
    return (HashChains)
        cached(
            segment,
            columns,
            () -> {
              // The columns are not kept: they are far larger than the chains, and would crowd them
              // out.
              List<Vector> values =
                  columns.stream()
                      .map(
                          column ->
                              isAtHand(segment, column)
                                  ? read(segment, column)
                                  : decode(segment, column, null))
                      .toList();
              Batch keys =
                  segment.heap.rowType.asKeys(new Batch(segment.rowCount, values), columns);
              HashChains chains = new HashChains(keys.hashes());
              return new Cached(chains, chains.bytes());
            });
  }

  /** Loads outside the cache's locks: a read may wait for a writer, which may be reading too. */
  private Object cached(Segment segment, Object part, Supplier<Cached> loader) {
    Key key = keyOf(segment, part);
    Cached cached = CACHE.getIfPresent(key);
    if (cached == null) {
      cached = loader.get();
      CACHE.put(key, cached);
    }
    return cached.value;
  }

  private Key keyOf(Segment segment, Object part) {
    return new Key(this, segment.heap.id, segment.id, part);
  }

  /** Frees what is kept of some of a heap's segments. */
  void forget(long heap, LongPredicate segments) {
    CACHE
        .asMap()
        .keySet()
        .removeIf(key -> key.reader == this && key.heap == heap && segments.test(key.segment));
  }

  void forgetAll() {
    CACHE.asMap().keySet().removeIf(key -> key.reader == this);
  }
}
