package org.vicinity.engine.batch;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.vicinity.adapter.runtime.CurrentControl;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.engine.aggregate.Aggregator;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.memory.Charge;

/** One way to group the rows, and what is computed for each group. */
record GroupingSet(List<Integer> keys, List<ValueKind> keyKinds, List<Aggregator> calls) {
  /** A key's place in the hash table, or a fold, and their arrays, which grow by copying. */
  private static final int BYTES_PER_VALUE = 40;

  /** {@code always} has the keys of the groups that exist even if they get no row. */
  Run start(Batch always, Charge charge, Execution execution) {
    return new Run(this, always, charge, execution);
  }

  static final class Run {
    private final GroupingSet set;
    private final Charge charge;
    private final Execution execution;
    private final Groups groups;
    private final List<Accumulator> accumulators;

    private Run(GroupingSet set, Batch always, Charge charge, Execution execution) {
      this.set = set;
      this.charge = charge;
      this.execution = execution;
      groups = new Groups(set.keyKinds);
      accumulators = set.calls.stream().map(call -> new Accumulator(call, charge)).toList();
      if (always.size() > 0) {
        assign(always);
      }
    }

    void add(Batch rows) {
      execution.tick();
      int[] assigned = assign(rows.select(set.keys));
      accumulators.forEach(accumulator -> accumulator.add(rows, assigned));
    }

    private int[] assign(Batch keys) {
      IntArrayList firsts = new IntArrayList();
      int[] assigned = groups.assign(keys, firsts);
      charge.add(
          Footprint.ofBatch(keys.take(firsts.elements(), firsts.size()))
              + (long) BYTES_PER_VALUE * firsts.size() * (keys.width() + accumulators.size()));
      accumulators.forEach(accumulator -> accumulator.growTo(groups.keys().size()));
      return assigned;
    }

    /** A row for each group: its keys, and then its results. */
    Batch finish() {
      List<Vector> results =
          CurrentControl.during(
              execution.control(),
              () ->
                  accumulators.stream()
                      .map(accumulator -> accumulator.results(execution))
                      .toList());
      Batch values = new Batch(groups.keys().size(), results);
      charge.add(Footprint.ofBatch(values));
      return groups.keys().beside(values);
    }
  }
}
