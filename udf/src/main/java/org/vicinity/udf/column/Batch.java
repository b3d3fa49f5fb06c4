package org.vicinity.udf.column;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Some rows, as a vector for each column. It may have no columns at all. */
public record Batch(int size, List<Vector> columns) {
  /**
   * A size at which the cost of handling a batch is slight, and its vectors still fit in a cache.
   */
  public static final int USUAL_SIZE = 8192;

  public static Batch ofRows(List<ValueKind> kinds, List<@Nullable Object[]> rows) {
    BatchBuilder builder = new BatchBuilder(kinds, rows.size());
    rows.forEach(builder::addRow);
    return builder.build();
  }

  /**
   * A batch whose columns are made only if they are read, since a later step often drops most.
   * Until all have been read it holds on to what they are made of.
   */
  public static Batch lazy(int size, int width, IntFunction<Vector> column) {
    return new Batch(size, new LazyColumns(width, column));
  }

  /** The rows of some batches, one after another. */
  public static Batch concat(List<ValueKind> kinds, List<Batch> batches) {
    if (batches.size() == 1) {
      return batches.get(0);
    }
    long size = batches.stream().mapToLong(Batch::size).sum();
    BatchBuilder builder = new BatchBuilder(kinds, Math.toIntExact(size));
    batches.forEach(batch -> builder.addAll(batch, 0, batch.size));
    return builder.build();
  }

  public int width() {
    return columns.size();
  }

  public Vector column(int index) {
    return columns.get(index);
  }

  /** One row's values, boxed in a new array. */
  public @Nullable Object[] row(int row) {
    @Nullable Object[] values = new Object[columns.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = columns.get(i).get(row);
    }
    return values;
  }

  /** A hash of each row. Rows that are {@linkplain #isSame the same} get the same one. */
  public int[] hashes() {
    int[] hashes = new int[size];
    columns.forEach(column -> column.mixInto(hashes));
    return hashes;
  }

  /** See {@link Vector#isSame}. */
  public boolean isSame(int row, Batch other, int otherRow) {
    for (int i = 0; i < columns.size(); i++) {
      if (!columns.get(i).isSame(row, other.columns.get(i), otherRow)) {
        return false;
      }
    }
    return true;
  }

  /** See {@link Vector#take}. */
  public Batch take(int[] rows, int count) {
    return mapColumns(count, column -> column.take(rows, count));
  }

  /** The same, as a {@link #lazy} batch, which keeps the array. */
  public Batch takeLazily(int[] rows, int count) {
    return lazy(count, width(), i -> column(i).take(rows, count));
  }

  public Batch slice(int from, int to) {
    return to - from == size ? this : mapColumns(to - from, column -> column.slice(from, to));
  }

  /** The rows in slices of at most this many, each made when it is asked for. */
  public Batches inSlices(int rows) {
    int[] from = {0};
    return () -> from[0] == size ? null : slice(from[0], from[0] += Math.min(rows, size - from[0]));
  }

  public Vector lastColumn() {
    return columns.get(columns.size() - 1);
  }

  public Batch withoutLastColumn() {
    return columns instanceof LazyColumns
        ? lazy(size, width() - 1, this::column)
        : new Batch(size, columns.subList(0, width() - 1));
  }

  /** Some of the columns, in the order given. */
  public Batch select(List<Integer> indexes) {
    List<Vector> selected = new ArrayList<>(indexes.size());
    indexes.forEach(index -> selected.add(columns.get(index)));
    return new Batch(size, selected);
  }

  /** These columns, and then those of another batch of the same size. */
  public Batch beside(Batch other) {
    if (columns instanceof LazyColumns || other.columns instanceof LazyColumns) {
      return lazy(
          size, width() + other.width(), i -> i < width() ? column(i) : other.column(i - width()));
    }
    List<Vector> both = new ArrayList<>(columns);
    both.addAll(other.columns);
    return new Batch(size, both);
  }

  /** These columns, and then one more. */
  public Batch beside(Vector column) {
    return beside(new Batch(size, List.of(column)));
  }

  private Batch mapColumns(int newSize, UnaryOperator<Vector> mapper) {
    List<Vector> mapped = new ArrayList<>(columns);
    mapped.replaceAll(mapper);
    return new Batch(newSize, mapped);
  }
}
