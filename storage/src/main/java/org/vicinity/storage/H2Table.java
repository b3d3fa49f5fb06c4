package org.vicinity.storage;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.memory.HeapRoom;

/**
 * The H2 table that holds one table's rows, from its creation until it is dropped or truncated.
 *
 * <p>It is named {@code R<id>}; column {@code K} is the row key, and {@code C<i>} the i-th value.
 * No index is unique, since the rows of unfinished loads lie here too.
 */
final class H2Table {
  /** Counting the primary key's. Each index slows every write. */
  private static final int MAX_INDEXES = 4;

  final long id;
  final StoredTable table;
  final RowType rowType;
  final RowKeys keys;
  final TableVersion.History history = new TableVersion.History();

  /** The columns of each index. */
  private final List<List<Integer>> indexes;

  H2Table(long id, StoredTable table, long nextKey, List<List<Integer>> indexes) {
    this.id = id;
    this.table = table;
    this.rowType = new RowType(table);
    this.keys = new RowKeys(nextKey);
    this.indexes = new CopyOnWriteArrayList<>(indexes);
  }

  static String name(long id) {
    return "R" + id;
  }

  void create(Connection connection) throws SQLException {
    StringBuilder sql = new StringBuilder("CREATE TABLE " + name(id) + " (K BIGINT PRIMARY KEY");
    for (int i = 0; i < rowType.width(); i++) {
      sql.append(", C").append(i).append(' ').append(rowType.type(i).h2Type);
      if (rowType.type(i) == ValueType.DECIMAL) {
        sql.append(", %s DECFLOAT GENERATED ALWAYS AS (C%s)".formatted(searched(i), i));
      }
    }
    Sql.execute(connection, sql + ")");
    if (!table.primaryKey().isEmpty()) {
      createIndex(connection, 0, table.primaryKey());
    }
  }

  /** The H2 column to compare and index: a decimal's text has a numeric twin. */
  private String searched(int column) {
    return (rowType.type(column) == ValueType.DECIMAL ? "N" : "C") + column;
  }

  List<List<Integer>> indexes() {
    return Collections.unmodifiableList(indexes);
  }

  /** Whether there is room for an index on some columns, and no other serves as well. */
  boolean lacksIndex(List<Integer> columns) {
    int count = columns.size();
    return count > 0
        && indexes.size() < MAX_INDEXES
        && (table.primaryKey().isEmpty() || !columns.containsAll(table.primaryKey()))
        && indexes.stream()
            .noneMatch(
                index -> index.size() >= count && columns.containsAll(index.subList(0, count)));
  }

  /** Builds an index, unless another writer has done so in the meantime. */
  void addIndex(H2Database database, List<Integer> columns) {
    database.exclusively(
        () -> {
          if (lacksIndex(columns)) {
            database.update(h2 -> createIndexInBatches(h2, columns));
            indexes.add(List.copyOf(columns));
          }
        });
  }

  /** H2 sorts whole rows for an index, and counts its batches in rows, however large they are. */
  private void createIndexInBatches(Connection connection, List<Integer> columns)
      throws SQLException {
    String average = "SELECT DISK_SPACE_USED('%1$s') / GREATEST(COUNT(*), 1) FROM %1$s";
    long rowBytes = Sql.number(connection, average.formatted(name(id))) + 1;
    var engine = H2Instance.engineOf(connection);
    int usual = engine.getMaxMemoryRows();
    // It takes half this number at a time.
    engine.setMaxMemoryRows((int) Math.min(usual, 2 + HeapRoom.maxBytes() / 16 / rowBytes));
    try {
      createIndex(connection, indexes.size(), columns);
    } finally {
      engine.setMaxMemoryRows(usual);
    }
  }

  private void createIndex(Connection connection, int position, List<Integer> columns)
      throws SQLException {
    String names = columns.stream().map(this::searched).collect(Collectors.joining(", "));
    Sql.execute(
        connection, "CREATE INDEX %s ON %s (%s)".formatted(indexName(position), name(id), names));
  }

  private String indexName(int position) {
    return name(id) + "_" + position;
  }

  /** The first rows, up to a limit, that have a key in {@code [from, to)} and meet conditions. */
  Page read(
      Connection connection,
      int[] columns,
      List<Condition> conditions,
      long from,
      long to,
      Page.Limit limit)
      throws SQLException {
    // _ROWID_ is K, under the name by which H2 still seeks when it is told to use no index.
    String tail = " AND _ROWID_ >= ? AND _ROWID_ < ? ORDER BY _ROWID_ LIMIT ?";
    return select(connection, columns, "", conditions, limit, tail, from, to, limit.rows());
  }

  /** Rows that meet conditions, found through an index, in no order and up to a limit. */
  Page lookUp(
      Connection connection,
      int[] columns,
      List<Condition> conditions,
      List<Integer> index,
      Page.Limit limit)
      throws SQLException {
    String indexName = indexName(indexes.indexOf(index));
    return select(connection, columns, indexName, conditions, limit, " LIMIT ?", limit.rows());
  }

  private Page select(
      Connection connection,
      int[] columns,
      String index,
      List<Condition> conditions,
      Page.Limit limit,
      String tail,
      Object... tailParameters)
      throws SQLException {
    StringBuilder sql = new StringBuilder("SELECT K");
    for (int column : columns) {
      sql.append(", C").append(column);
    }
    sql.append(" FROM ")
        .append(name(id))
        .append(" USE INDEX (")
        .append(index)
        .append(") WHERE TRUE");
    List<Object> parameters = new ArrayList<>();
    for (Condition condition : conditions) {
      ValueType type = rowType.type(condition.column());
      sql.append(" AND ")
          .append(searched(condition.column()))
          .append(condition.comparison().operator);
      sql.append(type == ValueType.DECIMAL ? "CAST(? AS DECFLOAT)" : "?");
      parameters.add(type.toParameter(condition.value()));
    }
    Collections.addAll(parameters, tailParameters);
    return Sql.read(
        connection, results -> toPage(results, columns, limit), sql + tail, parameters.toArray());
  }

  private Page toPage(ResultSet results, int[] columns, Page.Limit limit) throws SQLException {
    List<Row> rows = new ArrayList<>();
    long bytes = 0;
    while (bytes < limit.bytes() && results.next()) {
      Row row = toRow(results, columns);
      rows.add(row);
      bytes += RowType.bytes(row.values());
    }
    return new Page(rows, bytes >= limit.bytes() || rows.size() == limit.rows());
  }

  private Row toRow(ResultSet results, int[] columns) throws SQLException {
    @Nullable Object[] values = new Object[columns.length];
    for (int i = 0; i < columns.length; i++) {
      values[i] = rowType.type(columns[i]).read(results, i + 2);
    }
    return new Row(results.getLong(1), values);
  }

  /** Writes changes, at most one for each row. */
  void write(Connection connection, List<RowChange> changes) throws SQLException {
    List<String> names = IntStream.range(0, rowType.width()).mapToObj(i -> "C" + i).toList();
    String delete = "DELETE FROM %s WHERE K = ?".formatted(name(id));
    String update =
        "UPDATE %s SET %s = ? WHERE K = ?".formatted(name(id), String.join(" = ?, ", names));
    String insert =
        "INSERT INTO %s (%s, K) VALUES (%s?)"
            .formatted(name(id), String.join(", ", names), "?, ".repeat(names.size()));
    writeEach(connection, delete, changes, c -> c.before() != null && c.after() == null);
    writeEach(connection, update, changes, c -> c.before() != null && c.after() != null);
    writeEach(connection, insert, changes, c -> c.before() == null && c.after() != null);
  }

  /** Runs a statement whose parameters are the new row's values, if there is one, and its key. */
  private void writeEach(
      Connection connection, String sql, List<RowChange> changes, Predicate<RowChange> filter)
      throws SQLException {
    List<RowChange> chosen = changes.stream().filter(filter).toList();
    if (chosen.isEmpty()) {
      return;
    }
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (RowChange change : chosen) {
        @Nullable Object[] row = change.after() == null ? new Object[0] : change.after();
        for (int i = 0; i < row.length; i++) {
          Object value = row[i];
          statement.setObject(i + 1, value == null ? null : rowType.type(i).toParameter(value));
        }
        statement.setLong(row.length + 1, change.rowKey());
        statement.executeUpdate();
      }
    }
  }
}
