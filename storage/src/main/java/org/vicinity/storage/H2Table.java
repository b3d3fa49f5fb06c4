package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.encoding.ByteSink;
import org.vicinity.storage.encoding.ByteSource;
import org.vicinity.udf.column.Batch;

/**
 * Where one table's rows are in H2, from its creation until it is dropped or truncated. {@code
 * D<id>} is its {@link Directory}, and {@code C<id>} has the columns of its segments. Each maps a
 * number, {@code K}, to some bytes, {@code V}, that end in a checksum.
 */
final class H2Table {
  final long id;
  final StoredTable table;
  final RowType rowType;
  final RowKeys keys = new RowKeys();
  final TableVersion.History history = new TableVersion.History();

  /** Set when the file is opened, if the directory cannot be read. */
  @Nullable Damage damage;

  H2Table(long id, StoredTable table) {
    this.id = id;
    this.table = table;
    this.rowType = new RowType(table);
  }

  String directoryName() {
    return "D" + id;
  }

  String columnsName() {
    return "C" + id;
  }

  void requireIntact() {
    if (damage != null) {
      throw new Damage(damage.getMessage(), damage);
    }
  }

  void create(Connection h2) throws SQLException {
    for (String name : List.of(directoryName(), columnsName())) {
      Sql.execute(
          h2, "CREATE TABLE IF NOT EXISTS " + name + " (K BIGINT PRIMARY KEY, V VARBINARY)");
    }
  }

  static void drop(Connection h2, long id) throws SQLException {
    Sql.execute(h2, "DROP TABLE IF EXISTS D%1$d, C%1$d".formatted(id));
  }

  /** Throws unless the bytes are the ones that were written under this key. */
  ByteSource unseal(byte @Nullable [] sealed, long key) throws SQLException {
    return Optional.ofNullable(sealed)
        .flatMap(bytes -> ByteSource.unseal(bytes, id, key))
        .orElseThrow(
            () -> new SQLException("The value at " + key + " is missing, or fails its checksum"));
  }

  /** Encodes a new segment's columns, and returns the work of storing them. */
  H2Database.Update insertionOf(Segment segment) {
    Batch rows = requireNonNull(segment.unwritten);
    byte[][] sealed = new byte[rows.width()][];
    for (int column = 0; column < sealed.length; column++) {
      ByteSink sink = new ByteSink();
      ColumnCodec.write(rowType.type(column), rows.column(column), sink);
      sealed[column] = sink.sealed(id, keyOf(segment.id, column));
    }
    return h2 -> {
      for (int column = 0; column < sealed.length; column++) {
        Sql.execute(
            h2,
            "INSERT INTO " + columnsName() + " VALUES (?, ?)",
            keyOf(segment.id, column),
            sealed[column]);
      }
    };
  }

  ByteSource readColumn(Connection h2, Segment segment, int column) throws SQLException {
    long key = keyOf(segment.id, column);
    List<byte[]> found =
        Sql.query(
            h2,
            results -> results.getBytes(1),
            "SELECT V FROM " + columnsName() + " WHERE K = ?",
            key);
    return unseal(found.isEmpty() ? null : found.get(0), key);
  }

  void deleteColumns(Connection h2, long segmentId) throws SQLException {
    Sql.execute(
        h2,
        "DELETE FROM " + columnsName() + " WHERE K >= ? AND K < ?",
        keyOf(segmentId, 0),
        keyOf(segmentId + 1, 0));
  }

  /** The ids of the segments that have columns here, but are not among some listed ones. */
  Set<Long> unlistedSegments(Connection h2, List<Segment> listed) throws SQLException {
    if (Sql.number(h2, "SELECT COUNT(*) FROM " + columnsName()) == keyOf(listed.size(), 0)) {
      return Set.of();
    }
    Set<Long> ids =
        new HashSet<>(
            Sql.query(
                h2, results -> results.getLong(1) / keyOf(1, 0), "SELECT K FROM " + columnsName()));
    listed.forEach(segment -> ids.remove(segment.id));
    return ids;
  }

  private long keyOf(long segmentId, int column) {
    return segmentId * (rowType.keyColumn() + 1) + column;
  }
}
