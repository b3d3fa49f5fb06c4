package org.vicinity.storage;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.BatchBuilder;

/**
 * Turns a file of format 1, which has one H2 row for each row, into one of today's format.
 *
 * <p>The old tables stay as they are until the version changes, so a crash leaves a whole file of
 * one format or the other. The outcome depends on the old tables alone: a file that is only read is
 * migrated on its {@link ScratchDisk}, and again, to the same segments, whenever H2 restarts.
 */
final class Migration {
  /** A table of the old format could not be read. */
  static final class Failure extends SQLException {
    private static final long serialVersionUID = 1;

    final String table;

    Failure(String table, SQLException cause) {
      super(cause);
      this.table = table;
    }
  }

  private final H2Instance h2;
  private final H2Table heap;

  /** Every old row with a smaller key has been read. */
  private long position;

  private Migration(H2Instance h2, H2Table heap) {
    this.h2 = h2;
    this.heap = heap;
  }

  /** Writes all but the new version number. */
  static void run(H2Instance h2) throws SQLException, IOException {
    CatalogTables.Entries catalog = h2.read(CatalogTables::read);
    for (H2Table heap : catalog.heaps()) {
      try {
        new Migration(h2, heap).copyRows();
      } catch (SQLException e) {
        throw new Failure(heap.table.name(), e);
      }
    }
    h2.update(connection -> CatalogTables.writeChecksum(connection, catalog));
  }

  private void copyRows() throws SQLException, IOException {
    // An earlier attempt may have been cut short, and the old release may have written since.
    h2.update(connection -> H2Table.drop(connection, heap.id));
    h2.update(heap::create);
    RangeSet<Long> uncommitted = h2.read(this::uncommittedKeys);
    Directory directory = new Directory(heap);
    List<Segment> segments = new ArrayList<>();
    while (true) {
      Batch rows = h2.read(connection -> nextRows(connection, uncommitted));
      if (rows.size() == 0) {
        break;
      }
      Segment segment = Segment.of(heap, rows);
      h2.update(heap.insertionOf(segment));
      segment.unwritten = null;
      segments.add(segment);
      position = segment.lastKey() + 1;
    }
    h2.update(
        connection -> {
          for (Segment segment : segments) {
            directory.putSegment(connection, segment);
          }
          directory.putTotals(
              connection,
              segments.size(),
              segments.stream().mapToLong(segment -> segment.rowCount).sum());
        });
  }

  /** The keys of the rows that unfinished loads left. */
  private RangeSet<Long> uncommittedKeys(Connection connection) throws SQLException {
    return TreeRangeSet.create(
        Sql.query(
            connection,
            results -> Range.closedOpen(results.getLong(1), results.getLong(2)),
            "SELECT FROM_KEY, TO_KEY FROM UNCOMMITTED_BLOCKS WHERE HEAP = ?",
            heap.id));
  }

  private Batch nextRows(Connection connection, RangeSet<Long> uncommitted) throws SQLException {
    RowType rowType = heap.rowType;
    String values =
        IntStream.range(0, rowType.width())
            .mapToObj(i -> "C" + i + ", ")
            .collect(Collectors.joining());
    return Sql.read(
        connection,
        results -> {
          BatchBuilder batch = new BatchBuilder(rowType.kinds(rowType.keyedColumns()), 0);
          for (long weight = 0; weight < Segment.FULL_WEIGHT && results.next(); ) {
            if (!uncommitted.contains(results.getLong(rowType.keyColumn() + 1))) {
              @Nullable Object[] row = readRow(results);
              batch.addRow(row);
              weight += RowType.weight(Footprint.ofRow(row));
            }
          }
          return batch.build();
        },
        "SELECT %sK FROM R%d USE INDEX () WHERE _ROWID_ >= ? ORDER BY _ROWID_"
            .formatted(values, heap.id),
        position);
  }

  private @Nullable Object[] readRow(ResultSet results) throws SQLException {
    @Nullable Object[] row = new Object[heap.rowType.keyColumn() + 1];
    for (int column = 0; column < row.length; column++) {
      ValueType type = heap.rowType.type(column);
      Object stored = results.getObject(column + 1);
      if (stored instanceof byte[] bytes) {
        row[column] = type.fromBytes(bytes);
      } else {
        row[column] =
            type == ValueType.DECIMAL && stored instanceof String text
                ? new BigDecimal(text)
                : stored;
      }
    }
    return row;
  }
}
