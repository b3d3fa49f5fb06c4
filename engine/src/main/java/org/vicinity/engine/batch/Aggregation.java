package org.vicinity.engine.batch;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.RowMatcher;
import org.vicinity.adapter.type.Columns;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.memory.Charge;

/**
 * GROUP BY. Groups come in the order of their first rows, and each takes its rows in order, so that
 * a sum of doubles is the same however many cores there are.
 */
record Aggregation(List<Integer> keys, List<ValueKind> keyKinds, List<Accumulator.Call> calls) {
  /** A group's place in the hash table and in arrays that grow by copying, for each column. */
  private static final int BYTES_PER_VALUE = 32;

  /** Empty for an aggregate that is left to Calcite. */
  static Optional<Aggregation> of(Aggregate node) {
    RelDataType input = node.getInput().getRowType();
    List<Accumulator.Call> calls =
        node.getAggCallList().stream()
            .flatMap(call -> Accumulator.Call.of(call, input).stream())
            .toList();
    List<Integer> keys = node.getGroupSet().asList();
    return Aggregate.isSimple(node) && calls.size() == node.getAggCallList().size()
        ? Optional.of(
            new Aggregation(keys, keys.stream().map(Columns.kindsOf(input)::get).toList(), calls))
        : Optional.empty();
  }

  BatchReader over(BatchReader input) {
    return (execution, sought) -> {
      Charge charge = new Charge(execution.memory());
      try (Batches rows = input.read(execution)) {
        Batch everything = new Batch(keys.isEmpty() ? 1 : 0, List.of());
        return HeldRows.of(
            run(rows, everything, charge, execution).inSlices(Batch.USUAL_SIZE), charge);
      }
    };
  }

  /** Aggregates the matches of each of {@code outerCount} outer rows apart, as they come. */
  Batches forEachOuterRow(
      Batches matches, List<ValueKind> innerKinds, int outerCount, Execution execution) {
    Aggregation byOuterRow =
        new Aggregation(
            Stream.concat(keys.stream(), Stream.of(innerKinds.size())).toList(),
            RowMatcher.kindsOfMatches(keyKinds),
            calls);
    Batches wholes = new WholeOuterRows(matches, innerKinds, execution);
    return new Batches() {
      private int done;

      @Override
      public @Nullable Batch next() {
        if (done == outerCount) {
          return null;
        }
        Batch whole = wholes.next();
        int end = whole == null ? outerCount : WholeOuterRows.lastOf(whole) + 1;
        int count = keys.isEmpty() ? end - done : 0;
        Batch always = new Batch(count, List.of(LongVector.counting(done, count)));
        done = end;
        try (Charge charge = new Charge(execution.memory())) {
          Batch groups =
              byOuterRow.run(
                  whole == null ? Batches.empty() : Batches.of(whole), always, charge, execution);
          List<Vector> columns = new ArrayList<>(groups.columns());
          columns.add(columns.remove(keys.size()));
          return new Batch(groups.size(), columns);
        }
      }
    };
  }

  /** {@code always} has the keys of the groups that exist even if they get no row. */
  private Batch run(Batches input, Batch always, Charge charge, Execution execution) {
    Groups groups = new Groups(keyKinds);
    if (always.size() > 0) {
      groups.assign(always, new IntArrayList());
    }
    List<Accumulator> accumulators = calls.stream().map(Accumulator::new).toList();
    input.forEach(
        rows -> {
          execution.tick();
          IntArrayList firsts = new IntArrayList();
          int[] assigned = groups.assign(rows.select(keys), firsts);
          charge.add(
              Footprint.ofBatch(rows.take(firsts.elements(), firsts.size()))
                  + (long) BYTES_PER_VALUE * firsts.size() * (keys.size() + calls.size()));
          accumulators.forEach(
              accumulator -> accumulator.add(rows, assigned, groups.keys().size()));
        });
    int count = groups.keys().size();
    return groups
        .keys()
        .beside(
            new Batch(
                count,
                accumulators.stream().map(accumulator -> accumulator.result(count)).toList()));
  }
}
