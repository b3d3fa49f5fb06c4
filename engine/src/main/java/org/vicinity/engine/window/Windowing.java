package org.vicinity.engine.window;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexWindow;
import org.vicinity.adapter.runtime.CurrentControl;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Columns;
import org.vicinity.engine.batch.BatchReader;
import org.vicinity.engine.batch.Groups;
import org.vicinity.engine.batch.HeldRows;
import org.vicinity.engine.batch.RowOrder;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.column.VectorBuilder;
import org.vicinity.udf.memory.Charge;

/**
 * Runs window calls that sort their rows alike. Partitions come in the order of their first rows,
 * and rows that tie stay in the order in which they came.
 */
record Windowing(
    List<ValueKind> kinds,
    List<Integer> partitionKeys,
    RowOrder order,
    List<WindowCall> calls,
    List<ValueKind> resultKinds) {
  /** A value's copies when batches are put together and sorted. */
  private static final int BYTES_PER_VALUE = 16;

  /** A row's numbers in the sort, and its results. */
  private static final int BYTES_PER_ROW_AND_CALL = 24;

  static Windowing of(List<RexOver> calls, RelDataType input) {
    RexWindow window = calls.get(0).getWindow();
    List<RelFieldCollation> keys =
        window.orderKeys.stream()
            .map(
                key ->
                    new RelFieldCollation(
                        WindowExtractor.columnOf(key.left),
                        key.getDirection(),
                        key.getNullDirection()))
            .toList();
    return new Windowing(
        Columns.kindsOf(input),
        window.partitionKeys.stream().map(WindowExtractor::columnOf).toList(),
        new RowOrder(keys),
        calls.stream().map(call -> WindowCall.of(call, input)).toList(),
        calls.stream().map(call -> Columns.kindOf(call.getType())).toList());
  }

  BatchReader over(BatchReader input) {
    return (execution, sought) -> {
      Charge charge = new Charge(execution.memory());
      BitSet partitionStarts = new BitSet();
      Batch rows = sorted(readAll(input, charge, execution), partitionStarts, execution);
      BitSet peerStarts = peerStarts(rows, partitionStarts, execution);
      List<Vector> results = new ArrayList<>();
      for (int i = 0; i < calls.size(); i++) {
        WindowCall.Evaluator evaluator = calls.get(i).start(rows, charge, execution);
        VectorBuilder values = new VectorBuilder(resultKinds.get(i), rows.size());
        results.add(
            CurrentControl.during(
                execution.control(),
                () -> {
                  for (CurrentRow current =
                          new CurrentRow(partitionStarts, peerStarts, rows.size());
                      current.advance(); ) {
                    execution.tick();
                    values.add(evaluator.at(current));
                  }
                  return values.build();
                }));
      }
      return HeldRows.of(
          rows.beside(new Batch(rows.size(), results)).inSlices(Batch.USUAL_SIZE), charge);
    };
  }

  private Batch readAll(BatchReader input, Charge charge, Execution execution) {
    List<Batch> batches = new ArrayList<>();
    long bytesPerRow =
        (long) BYTES_PER_VALUE * kinds.size() + (long) BYTES_PER_ROW_AND_CALL * calls.size();
    try (Batches rows = input.read(execution)) {
      rows.forEach(
          batch -> {
            execution.tick();
            charge.add(Footprint.ofBatch(batch) + bytesPerRow * batch.size());
            batches.add(batch);
          });
    }
    return Batch.concat(kinds, batches);
  }

  /** Marks in {@code starts} where each partition of the result begins, and where the last ends. */
  private Batch sorted(Batch rows, BitSet starts, Execution execution) {
    int[] partitions = Groups.number(rows.select(partitionKeys), execution);
    // A counting sort by partition.
    int[] cursors = new int[Arrays.stream(partitions).max().orElse(-1) + 2];
    Arrays.stream(partitions).forEach(partition -> cursors[partition + 1]++);
    for (int i = 1; i < cursors.length; i++) {
      cursors[i] += cursors[i - 1];
    }
    Arrays.stream(cursors).forEach(starts::set);
    int[] numbers = new int[rows.size()];
    for (int row = 0; row < numbers.length; row++) {
      numbers[cursors[partitions[row]]++] = row;
    }

    IntComparator comparator = order.between(rows, rows);
    IntComparator polling =
        (row, other) -> {
          execution.tick();
          return comparator.compare(row, other);
        };
    int[] scratch = numbers.clone();
    for (int from = 0; from < numbers.length; from = starts.nextSetBit(from + 1)) {
      IntArrays.mergeSort(numbers, from, starts.nextSetBit(from + 1), polling, scratch);
    }
    return rows.take(numbers, numbers.length);
  }

  private BitSet peerStarts(Batch rows, BitSet partitionStarts, Execution execution) {
    BitSet starts = (BitSet) partitionStarts.clone();
    IntComparator comparator = order.between(rows, rows);
    for (int row = 1; row < rows.size(); row++) {
      execution.tick();
      if (comparator.compare(row - 1, row) != 0) {
        starts.set(row);
      }
    }
    return starts;
  }
}
