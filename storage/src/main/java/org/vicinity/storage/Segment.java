package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.encoding.ByteSink;
import org.vicinity.storage.encoding.ByteSource;
import org.vicinity.udf.column.Batch;

/**
 * Some of a table's rows, which never change, stored with one H2 value for each column. This is
 * what stays in memory of them. {@link SegmentReader} reads the values.
 *
 * <p>The column after the table's last holds the row keys, which ascend.
 */
final class Segment {
  /** The {@linkplain RowType#weight weight} of a full segment's rows. */
  static final int FULL_WEIGHT = 10_000;

  /** So many reads of one row count as much as one of the whole column. */
  private static final int PARTIAL_READS_PER_WHOLE = 32;

  final H2Table heap;
  final long id;
  final int rowCount;
  private final List<ValueRange> ranges;

  /** What each column takes of the Java heap when it is read. */
  private final long[] columnBytes;

  /** For each column, what reading parts of it has cost, in rows. Threads may lose a count. */
  private final int[] partialReads;

  /** The rows, until H2 has them. */
  volatile @Nullable Batch unwritten;

  private Segment(
      H2Table heap, long id, int rowCount, List<ValueRange> ranges, long[] columnBytes) {
    this.heap = heap;
    this.id = id;
    this.rowCount = rowCount;
    this.ranges = ranges;
    this.columnBytes = columnBytes;
    this.partialReads = new int[columnBytes.length];
  }

  /** A new segment, which a {@link SegmentWriter} has yet to write. */
  static Segment of(H2Table heap, Batch keyedRows) {
    List<ValueRange> ranges =
        IntStream.range(0, keyedRows.width())
            .mapToObj(i -> ValueRange.of(heap.rowType.type(i), keyedRows.column(i)))
            .toList();
    long[] bytes = keyedRows.columns().stream().mapToLong(Footprint::ofVector).toArray();
    Segment segment = new Segment(heap, heap.keys.takeSegmentId(), keyedRows.size(), ranges, bytes);
    segment.unwritten = keyedRows;
    return segment;
  }

  void writeHeader(ByteSink sink) {
    sink.number(rowCount);
    for (int column = 0; column < columnBytes.length; column++) {
      ValueType type = heap.rowType.type(column);
      ColumnCodec.write(type, ranges.get(column).ends(type), sink.number(columnBytes[column]));
    }
  }

  static Segment readHeader(H2Table heap, long id, ByteSource source) {
    int rowCount = source.count();
    List<ValueRange> ranges = new ArrayList<>();
    long[] bytes = new long[heap.rowType.keyColumn() + 1];
    for (int column = 0; column < bytes.length; column++) {
      bytes[column] = source.number();
      ranges.add(ValueRange.between(ColumnCodec.read(heap.rowType.type(column), 2, source)));
    }
    return new Segment(heap, id, rowCount, ranges, bytes);
  }

  ValueRange range(int column) {
    return ranges.get(column);
  }

  long firstKey() {
    return (Long) requireNonNull(range(heap.rowType.keyColumn()).least());
  }

  long lastKey() {
    return (Long) requireNonNull(range(heap.rowType.keyColumn()).greatest());
  }

  long bytes(int column) {
    return columnBytes[column];
  }

  long bytes() {
    return Arrays.stream(columnBytes).sum();
  }

  /** Whether more rows had better start a new segment than be added to a copy of this one. */
  boolean isMostlyFull() {
    return 2 * Math.max(rowCount, RowType.weight(bytes())) >= FULL_WEIGHT;
  }

  /**
   * Counts a read of some rows. True each time that such reads add up to one of the whole column.
   */
  boolean countPartialRead(int column, int rows) {
    int cost = partialReads[column] + rows + rowCount / PARTIAL_READS_PER_WHOLE;
    partialReads[column] = cost < rowCount ? cost : 0;
    return cost >= rowCount;
  }
}
