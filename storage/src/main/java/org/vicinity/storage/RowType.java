package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.BatchBuilder;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.ObjectVector;
import org.vicinity.udf.column.PrimitiveVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.column.VectorBuilder;
import org.vicinity.udf.memory.HeapRoom;

/** What a table's definition means for its rows: which are allowed, and what their keys are. */
final class RowType {
  /**
   * A row counts as one more for each time that it has this many bytes. So a segment takes at most
   * 20 MB, and less in a small heap.
   */
  private static final long BYTES_PER_WEIGHT =
      Math.min(2048, HeapRoom.maxBytes() / 64 / Segment.FULL_WEIGHT);

  private final StoredTable table;
  private final ValueType[] types;
  private final List<ValueKind> kinds;

  RowType(StoredTable table) {
    this.table = table;
    this.types = table.columns().stream().map(RowType::typeOf).toArray(ValueType[]::new);
    this.kinds = Arrays.stream(types).map(type -> type.kind).toList();
  }

  private static ValueType typeOf(Column column) {
    return ValueType.of(column.type())
        .orElseThrow(
            () ->
                new VicinityException(
                    SqlState.NOT_SUPPORTED,
                    "Column '%s' has type %s, which a table cannot store; cast it to another type"
                        .formatted(column.name(), column.type())));
  }

  int width() {
    return types.length;
  }

  /** Where a scan or a segment has the row keys. */
  int keyColumn() {
    return types.length;
  }

  /** Every column, and then the key's. */
  List<Integer> keyedColumns() {
    return IntStream.rangeClosed(0, keyColumn()).boxed().toList();
  }

  ValueType type(int column) {
    return column == keyColumn() ? ValueType.BIGINT : types[column];
  }

  List<ValueKind> kinds() {
    return kinds;
  }

  List<ValueKind> kinds(List<Integer> columns) {
    return columns.stream().map(column -> type(column).kind).toList();
  }

  /** Checks a caller's row, and returns a copy that is equal to what would be read back. */
  @Nullable Object[] admit(@Nullable Object[] row) {
    if (row.length != types.length) {
      throw new VicinityException(
          SqlState.BAD_DATA,
          "Table '%s' has %d columns, but a row has %d values"
              .formatted(table.name(), types.length, row.length));
    }
    @Nullable Object[] copy = new Object[row.length];
    for (int i = 0; i < row.length; i++) {
      Object value = row[i];
      if (value == null) {
        requireNullable(i);
      } else if (types[i].javaClass.isInstance(value)) {
        copy[i] = types[i].asStored(value);
      } else {
        throw wrongClass(i, value);
      }
    }
    return copy;
  }

  /** As {@link #admit(Object[])}, for a batch. */
  Batch admit(Batch rows) {
    List<Vector> columns = new ArrayList<>(types.length);
    for (int i = 0; i < types.length; i++) {
      Vector column = rows.column(i);
      boolean isPlain =
          column.kind() == types[i].kind
              && column instanceof PrimitiveVector primitive
              && primitive.nulls() == null;
      for (int row = 0; !isPlain && row < rows.size(); row++) {
        if (column.isNull(row)) {
          requireNullable(i);
        } else if (column.kind() != types[i].kind
            || (column instanceof ObjectVector
                && !types[i].javaClass.isInstance(column.get(row)))) {
          throw wrongClass(i, requireNonNull(column.get(row)));
        }
      }
      columns.add(types[i].asStored(column));
    }
    return new Batch(rows.size(), columns);
  }

  /** Checks a caller's rows, and gathers them in batches that are never too large to hold. */
  Batches admit(Iterator<@Nullable Object[]> rows) {
    return () -> {
      BatchBuilder batch = new BatchBuilder(kinds, 1);
      for (long weight = 0; weight < Segment.FULL_WEIGHT && rows.hasNext(); ) {
        @Nullable Object[] row = admit(rows.next());
        batch.addRow(row);
        weight += weight(Footprint.ofRow(row));
      }
      return batch.size() == 0 ? null : batch.build();
    };
  }

  private void requireNullable(int column) {
    if (!table.columns().get(column).nullable() || table.primaryKey().contains(column)) {
      throw new VicinityException(SqlState.NULL_NOT_ALLOWED, name(column) + " cannot be NULL");
    }
  }

  private VicinityException wrongClass(int column, Object value) {
    return new VicinityException(
        SqlState.BAD_DATA,
        "%s has type %s, and cannot hold the %s %s"
            .formatted(
                name(column),
                table.columns().get(column).type(),
                value.getClass().getSimpleName(),
                value));
  }

  private String name(int column) {
    return "Column '%s' of table '%s'".formatted(table.columns().get(column).name(), table.name());
  }

  /** Some columns of the rows that changes leave. */
  Batch rowsAfter(List<RowChange> changes, List<Integer> columns) {
    List<RowChange> rows = changes.stream().filter(change -> change.after() != null).toList();
    List<Vector> vectors = new ArrayList<>(columns.size());
    for (int column : columns) {
      VectorBuilder values = new VectorBuilder(type(column).kind, rows.size());
      for (RowChange row : rows) {
        values.add(
            column == keyColumn() ? (Object) row.rowKey() : requireNonNull(row.after())[column]);
      }
      vectors.add(values.build());
    }
    return new Batch(rows.size(), vectors);
  }

  /** A batch of these columns with copies of its geometries, which a reader may modify. */
  Batch unshared(Batch rows, List<Integer> columns) {
    return mapColumns(
        rows,
        columns,
        (type, values) ->
            type == ValueType.GEOMETRY
                ? ((ObjectVector) values).map(shape -> ((Geometry) shape).copy())
                : values);
  }

  /** A batch of these columns in which two rows are the same just if SQL holds them equal. */
  Batch asKeys(Batch rows, List<Integer> columns) {
    return mapColumns(rows, columns, ValueType::asKeys);
  }

  private Batch mapColumns(
      Batch rows, List<Integer> columns, BiFunction<ValueType, Vector, Vector> mapper) {
    List<Vector> mapped = new ArrayList<>(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      mapped.add(mapper.apply(type(columns.get(i)), rows.column(i)));
    }
    return new Batch(rows.size(), mapped);
  }

  /** The hints that can be tested here, with their values as they would be stored. */
  List<AnyOf> usable(List<AnyOf> hints) {
    return hints.stream()
        .map(AnyOf::conditions)
        .filter(
            options ->
                !options.isEmpty()
                    && options.stream()
                        .allMatch(c -> c.column() < width() && types[c.column()].canFilter(c)))
        .map(options -> new AnyOf(options.stream().map(this::asStored).toList()))
        .toList();
  }

  private Condition asStored(Condition condition) {
    return new Condition(
        condition.column(),
        condition.comparison(),
        types[condition.column()].asStored(condition.value()));
  }

  /** How many ordinary rows one of this size counts as, where segments are sized. */
  static long weight(long bytes) {
    return 1 + bytes / BYTES_PER_WEIGHT;
  }

  /** A hash key that two rows share just if they agree in these columns. */
  List<@Nullable Object> key(@Nullable Object[] row, List<Integer> columns) {
    @Nullable Object[] key = new Object[columns.size()];
    for (int i = 0; i < key.length; i++) {
      int column = columns.get(i);
      Object value = row[column];
      key[i] = value == null ? null : types[column].asKey(value);
    }
    return Arrays.asList(key);
  }

  int keyCount() {
    return table.keys().size();
  }

  VicinityException duplicate(@Nullable Object[] row, UniqueKey key) {
    String values =
        key.columns().stream()
            .map(i -> table.columns().get(i).name() + " = " + types[i].show(requireNonNull(row[i])))
            .collect(Collectors.joining(", "));
    String kind =
        table.uniqueKeys().contains(key)
            ? "value of unique key '" + key.name() + "'"
            : "primary key";
    return new VicinityException(
        SqlState.DUPLICATE_KEY,
        "Duplicate %s in table '%s': %s".formatted(kind, table.name(), values));
  }
}
