package org.vicinity.engine.aggregate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Columns;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.PrimitiveVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;

/**
 * One call of an aggregate function, ready to run. It holds no plan node and no state.
 *
 * @param arguments the columns that its folds read: the function's arguments, then its sort keys
 * @param required how many of the first arguments must not be NULL for a row to count
 * @param distinct the columns of which each combination of values counts once; empty if all rows do
 * @param filter the column that says whether a row counts; negative if all do
 * @param keepsRows whether a fold grows with the rows that it takes in
 */
public record Aggregator(
    Supplier<Fold> folds,
    List<Integer> arguments,
    int required,
    List<Integer> distinct,
    int filter,
    boolean keepsRows,
    ValueKind result) {
  /** A row's place in the lists or trees of a fold that keeps it. */
  private static final int BYTES_PER_KEPT_ROW = 80;

  /**
   * For a call whose columns are those of {@code input}.
   *
   * @param slides whether a fold will be asked for its result again and again while its rows change
   */
  public static Aggregator of(AggregateCall call, RelDataType input, boolean slides) {
    Supplier<Fold> folds = Folds.of(call, input, slides);
    Fold sample = folds.get();
    List<Integer> arguments = call.getArgList();
    return new Aggregator(
        folds,
        Stream.concat(arguments.stream(), call.getCollation().getKeys().stream()).toList(),
        Folds.requiredArguments(call),
        call.isDistinct() && !(sample instanceof Extreme) ? arguments : List.of(),
        call.filterArg,
        sample instanceof Gathering
            || sample instanceof Percentile
            || sample instanceof MostFrequent,
        Columns.kindOf(call.getType()));
  }

  /** Gives one value whatever the rows. */
  public static Aggregator constant(@Nullable Object value, RelDataType type) {
    Fold fold =
        new Fold() {
          @Override
          public void add(Vector[] arguments, int row) {}

          @Override
          public @Nullable Object result() {
            return value;
          }
        };
    return new Aggregator(() -> fold, List.of(), 0, List.of(), -1, false, Columns.kindOf(type));
  }

  public Vector[] argumentsIn(Batch rows) {
    return rows.select(arguments).columns().toArray(Vector[]::new);
  }

  /** Tells which rows count, DISTINCT aside. */
  public IntPredicate takes(Batch rows) {
    Vector[] values =
        Arrays.stream(argumentsIn(rows), 0, required)
            .filter(
                argument ->
                    !(argument instanceof PrimitiveVector primitive && primitive.nulls() == null))
            .toArray(Vector[]::new);
    // NULL is held as false.
    long[] wanted = filter < 0 ? null : ((LongVector) rows.column(filter)).values();
    return row -> {
      for (Vector argument : values) {
        if (argument.isNull(row)) {
          return false;
        }
      }
      return wanted == null || wanted[row] != 0;
    };
  }

  /** The most by which folds grow when they take in these rows. */
  public long bytesToKeep(Batch rows) {
    return keepsRows
        ? Footprint.ofBatch(rows.select(arguments)) + (long) BYTES_PER_KEPT_ROW * rows.size()
        : 0;
  }
}
