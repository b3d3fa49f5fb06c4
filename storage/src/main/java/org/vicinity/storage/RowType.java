package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.memory.HeapRoom;

/** What a table's definition means for its rows: which are allowed, and what their keys are. */
final class RowType {
  /**
   * A row counts as one more for each time that it has this many bytes. So a block takes at most 20
   * MB, and less in a small heap.
   */
  private static final long BYTES_PER_WEIGHT =
      Math.min(2048, HeapRoom.maxBytes() / 32 / Appender.BLOCK_WEIGHT);

  private final StoredTable table;
  private final ValueType[] types;

  RowType(StoredTable table) {
    this.table = table;
    this.types = table.columns().stream().map(RowType::typeOf).toArray(ValueType[]::new);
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

  ValueType type(int column) {
    return types[column];
  }

  /** Checks a caller's row, and returns a copy that is equal to what H2 would give back. */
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
        if (!table.columns().get(i).nullable() || table.primaryKey().contains(i)) {
          throw new VicinityException(SqlState.NULL_NOT_ALLOWED, name(i) + " cannot be NULL");
        }
      } else if (types[i].javaClass.isInstance(value)) {
        copy[i] = types[i].asStored(value);
      } else {
        throw new VicinityException(
            SqlState.BAD_DATA,
            "%s has type %s, and cannot hold the %s %s"
                .formatted(
                    name(i),
                    table.columns().get(i).type(),
                    value.getClass().getSimpleName(),
                    value));
      }
    }
    return copy;
  }

  private String name(int column) {
    return "Column '%s' of table '%s'".formatted(table.columns().get(column).name(), table.name());
  }

  /** Some columns of a row that is held in memory, in a form that the reader may modify. */
  @Nullable Object[] project(@Nullable Object[] row, int[] columns) {
    @Nullable Object[] values = new Object[columns.length];
    for (int i = 0; i < columns.length; i++) {
      Object value = row[columns[i]];
      values[i] = value instanceof Geometry geometry ? geometry.copy() : value;
    }
    return values;
  }

  /** How many ordinary rows this one counts as, where blocks are sized. */
  static int weight(@Nullable Object[] row) {
    return 1 + (int) (bytes(row) / BYTES_PER_WEIGHT);
  }

  /** About how much of the heap a row takes. */
  static long bytes(@Nullable Object @Nullable [] row) {
    if (row == null) {
      return 0;
    }
    long bytes = 24L * row.length;
    for (Object value : row) {
      if (value instanceof String text) {
        bytes += text.length();
      } else if (value instanceof ByteString binary) {
        bytes += binary.length();
      } else if (value instanceof Geometry geometry) {
        bytes += 48L * geometry.getNumPoints();
      }
    }
    return bytes;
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

  List<@Nullable Object> primaryKey(@Nullable Object[] row) {
    return key(row, table.primaryKey());
  }

  VicinityException duplicate(@Nullable Object[] row) {
    String key =
        table.primaryKey().stream()
            .map(i -> table.columns().get(i).name() + " = " + types[i].show(requireNonNull(row[i])))
            .collect(Collectors.joining(", "));
    return new VicinityException(
        SqlState.DUPLICATE_KEY,
        "Duplicate primary key in table '%s': %s".formatted(table.name(), key));
  }
}
