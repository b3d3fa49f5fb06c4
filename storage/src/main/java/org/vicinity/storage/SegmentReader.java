package org.vicinity.storage;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.vicinity.storage.encoding.ByteSource;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.HashChains;
import org.vicinity.udf.column.LongVector;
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
            () -> {
              H2Table heap = segment.heap;
              ByteSource bytes =
                  database.readTable(heap.table, h2 -> heap.readColumn(h2, segment, column));
              return new Cached(
                  ColumnCodec.read(heap.rowType.type(column), segment.rowCount, bytes),
                  segment.bytes(column));
            });
  }

  /** Some columns, in the form of {@link RowType#asKeys}. */
  Batch keys(Segment segment, List<Integer> columns) {
    return segment.heap.rowType.asKeys(read(segment, columns), columns);
  }

  /** The rows by the hashes of their {@link #keys}. */
  HashChains chains(Segment segment, List<Integer> columns) {
    return (HashChains)
        cached(
            segment,
            columns,
            () -> {
              HashChains chains = new HashChains(keys(segment, columns).hashes());
              return new Cached(chains, chains.bytes());
            });
  }

  /** Loads outside the cache's locks: a read may wait for a writer, which may be reading too. */
  private Object cached(Segment segment, Object part, Supplier<Cached> loader) {
    Key key = new Key(this, segment.heap.id, segment.id, part);
    Cached cached = CACHE.getIfPresent(key);
    if (cached == null) {
      cached = loader.get();
      CACHE.put(key, cached);
    }
    return cached.value;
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
