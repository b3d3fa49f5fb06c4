package org.vicinity.engine.batch;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.NlsString;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.RowMatcher;
import org.vicinity.adapter.type.Columns;
import org.vicinity.engine.aggregate.Aggregator;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.column.VectorBuilder;
import org.vicinity.udf.memory.Charge;

/**
 * GROUP BY. Groups come in the order of their first rows, and each takes its rows in order, so that
 * a sum of doubles is the same however many cores there are.
 *
 * @param keys those of all the sets
 */
record Aggregation(List<Integer> keys, List<ValueKind> keyKinds, List<GroupingSet> sets) {
  static Aggregation of(Aggregate node) {
    List<ValueKind> kinds = Columns.kindsOf(node.getInput().getRowType());
    List<GroupingSet> sets = new ArrayList<>();
    for (ImmutableBitSet set : node.getGroupSets()) {
      sets.add(
          new GroupingSet(
              set.toList(),
              set.toList().stream().map(kinds::get).toList(),
              node.getAggCallList().stream().map(call -> compile(call, set, node)).toList()));
    }
    List<Integer> keys = node.getGroupSet().toList();
    return new Aggregation(keys, keys.stream().map(kinds::get).toList(), sets);
  }

  private static Aggregator compile(AggregateCall call, ImmutableBitSet set, Aggregate node) {
    SqlKind function = call.getAggregation().getKind();
    if (function == SqlKind.GROUPING) {
      long absent = 0;
      for (int key : call.getArgList()) {
        absent = 2 * absent + (set.get(key) ? 0 : 1);
      }
      return Aggregator.constant(absent, call.getType());
    } else if (function == SqlKind.LITERAL_AGG) {
      Object value = RexLiteral.value(call.rexList.get(0));
      return Aggregator.constant(
          value instanceof NlsString text ? text.getValue() : value, call.getType());
    }
    return Aggregator.of(call, node.getInput().getRowType(), /* slides= */ false);
  }

  BatchReader over(BatchReader input) {
    return (execution, sought) -> {
      Charge charge = new Charge(execution.memory());
      List<GroupingSet.Run> runs =
          sets.stream()
              .map(
                  set ->
                      set.start(
                          new Batch(set.keys().isEmpty() ? 1 : 0, List.of()), charge, execution))
              .toList();
      try (Batches rows = input.read(execution)) {
        rows.forEach(batch -> runs.forEach(run -> run.add(batch)));
      }
      Iterator<Batch> groups =
          IntStream.range(0, sets.size())
              .mapToObj(i -> withAllKeys(runs.get(i).finish(), sets.get(i)))
              .toList()
              .iterator();
      Batches ofEachSet = () -> groups.hasNext() ? groups.next() : null;
      return HeldRows.of(ofEachSet.flatMap(batch -> batch.inSlices(Batch.USUAL_SIZE)), charge);
    };
  }

  /** Puts in NULL for the keys that a set lacks. */
  private Batch withAllKeys(Batch groups, GroupingSet set) {
    List<Vector> columns = new ArrayList<>(groups.columns());
    for (int i = 0; i < keys.size(); i++) {
      if (!set.keys().contains(keys.get(i))) {
        VectorBuilder nulls = new VectorBuilder(keyKinds.get(i), groups.size());
        IntStream.range(0, groups.size()).forEach(row -> nulls.addNull());
        columns.add(i, nulls.build());
      }
    }
    return new Batch(groups.size(), columns);
  }

  /**
   * Aggregates the matches of each of {@code outerCount} outer rows apart, as they come. There must
   * be one set.
   */
  Batches forEachOuterRow(
      Batches matches, List<ValueKind> innerKinds, int outerCount, Execution execution) {
    GroupingSet byOuterRow =
        new GroupingSet(
            Stream.concat(keys.stream(), Stream.of(innerKinds.size())).toList(),
            RowMatcher.kindsOfMatches(keyKinds),
            sets.get(0).calls());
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
          GroupingSet.Run run = byOuterRow.start(always, charge, execution);
          if (whole != null) {
            run.add(whole);
          }
          Batch groups = run.finish();
          List<Vector> columns = new ArrayList<>(groups.columns());
          columns.add(columns.remove(keys.size()));
          return new Batch(groups.size(), columns);
        }
      }
    };
  }
}
