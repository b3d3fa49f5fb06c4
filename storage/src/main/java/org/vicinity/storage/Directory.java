package org.vicinity.storage;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.encoding.ByteSink;
import org.vicinity.storage.encoding.ByteSource;
import org.vicinity.udf.column.Batch;

/**
 * The H2 table that says what a table holds, and that each commit changes. It is read once, when
 * the file is opened. A loose row is under its row key, and a segment's header under minus its id.
 */
final class Directory {
  /** Has the numbers of rows and of entries, so that a lost entry is noticed. */
  private static final long TOTALS_KEY = Long.MAX_VALUE;

  private static final int DELETED = 0;
  private static final int PRESENT = 1;

  private final H2Table heap;

  Directory(H2Table heap) {
    this.heap = heap;
  }

  /** The committed state. */
  TableState read(Connection h2) throws SQLException {
    return Sql.read(h2, this::read, "SELECT K, V FROM " + heap.directoryName());
  }

  private TableState read(ResultSet entries) throws SQLException {
    List<Segment> segments = new ArrayList<>();
    List<RowChange> loose = new ArrayList<>();
    while (entries.next()) {
      long key = entries.getLong(1);
      ByteSource source = heap.unseal(entries.getBytes(2), key);
      if (key < 0) {
        segments.add(Segment.readHeader(heap, -key, source));
      } else if (key != TOTALS_KEY) {
        loose.add(new RowChange(key, null, source.number() == DELETED ? null : readRow(source)));
      } else if (source.number() == segments.size() + loose.size()) {
        segments.sort(Comparator.comparingLong(Segment::firstKey));
        return TableState.committed(
            heap,
            new TableVersion(source.number()),
            segments,
            new Overlay(heap.rowType).plus(loose));
      }
    }
    throw new SQLException("An entry of " + heap.directoryName() + " is missing");
  }

  private @Nullable Object[] readRow(ByteSource source) {
    @Nullable Object[] row = new Object[heap.rowType.width()];
    Arrays.setAll(row, column -> ColumnCodec.read(heap.rowType.type(column), 1, source).get(0));
    return row;
  }

  /** Stores a row, or the mark that hides a deleted one. */
  void putRow(Connection h2, long key, @Nullable Object @Nullable [] row) throws SQLException {
    ByteSink sink = new ByteSink().number(row == null ? DELETED : PRESENT);
    if (row != null) {
      Batch values = Batch.ofRows(heap.rowType.kinds(), Collections.singletonList(row));
      for (int column = 0; column < row.length; column++) {
        ColumnCodec.write(heap.rowType.type(column), values.column(column), sink);
      }
    }
    put(h2, key, sink);
  }

  void removeRows(Connection h2, Stretch stretch) throws SQLException {
    remove(h2, stretch.from(), stretch.to());
  }

  void putSegment(Connection h2, Segment segment) throws SQLException {
    ByteSink sink = new ByteSink();
    segment.writeHeader(sink);
    put(h2, -segment.id, sink);
  }

  void removeSegment(Connection h2, Segment segment) throws SQLException {
    remove(h2, -segment.id, -segment.id + 1);
  }

  void putTotals(Connection h2, long entries, long rows) throws SQLException {
    put(h2, TOTALS_KEY, new ByteSink().number(entries).number(rows));
  }

  private void put(Connection h2, long key, ByteSink value) throws SQLException {
    Sql.execute(
        h2,
        "MERGE INTO " + heap.directoryName() + " VALUES (?, ?)",
        key,
        value.sealed(heap.id, key));
  }

  private void remove(Connection h2, long from, long to) throws SQLException {
    Sql.execute(h2, "DELETE FROM " + heap.directoryName() + " WHERE K >= ? AND K < ?", from, to);
  }
}
