package org.vicinity.engine.batch;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.engine.aggregate.Aggregator;
import org.vicinity.engine.aggregate.Fold;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ObjectVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.column.VectorBuilder;
import org.vicinity.udf.memory.Charge;

/** The folds of one aggregate call, one for each group. */
final class Accumulator {
  /** A distinct value's place in the hash table, and in arrays that grow by copying. */
  private static final int BYTES_PER_DISTINCT_ROW = 32;

  private final Aggregator aggregator;
  private final Charge charge;
  private Fold[] folds = {};
  private int groupCount;

  /** For each group, the size of the largest object that its fold has met, and so may hold. */
  private long[] largestBytes = {};

  /** For DISTINCT: the values so far, each beside its group. */
  private @Nullable Groups seen;

  Accumulator(Aggregator aggregator, Charge charge) {
    this.aggregator = aggregator;
    this.charge = charge;
  }

  void growTo(int groups) {
    folds = ObjectArrays.grow(folds, groups);
    while (groupCount < groups) {
      folds[groupCount++] = aggregator.folds().get();
    }
  }

  /** Takes in some rows, given the group of each. */
  void add(Batch rows, int[] groups) {
    Vector[] arguments = aggregator.argumentsIn(rows);
    IntPredicate takes = aggregator.takes(rows);
    charge.add(
        aggregator.keepsRows() ? aggregator.bytesToKeep(rows) : growthOfLargest(arguments, groups));
    if (aggregator.distinct().isEmpty()) {
      for (int row = 0; row < groups.length; row++) {
        if (takes.test(row)) {
          folds[groups[row]].add(arguments, row);
        }
      }
    } else {
      unseen(rows, groups, IntStream.range(0, groups.length).filter(takes).toArray())
          .forEach(row -> folds[groups[row]].add(arguments, row));
    }
  }

  private long growthOfLargest(Vector[] arguments, int[] groups) {
    long growth = 0;
    for (Vector argument : arguments) {
      if (argument instanceof ObjectVector objects && aggregator.result() == ValueKind.OBJECT) {
        largestBytes = LongArrays.grow(largestBytes, groupCount);
        for (int row = 0; row < groups.length; row++) {
          long excess =
              Math.max(0, Footprint.ofValue(objects.get(row)) - largestBytes[groups[row]]);
          largestBytes[groups[row]] += excess;
          growth += excess;
        }
      }
    }
    return growth;
  }

  /** Those of some rows whose values are new to their group. */
  private IntStream unseen(Batch rows, int[] groups, int[] candidates) {
    long[] owners = Arrays.stream(candidates).mapToLong(row -> groups[row]).toArray();
    Batch values =
        rows.select(aggregator.distinct())
            .take(candidates, candidates.length)
            .beside(new LongVector(ValueKind.LONG, owners, null, owners.length));
    if (seen == null) {
      seen = new Groups(values.columns().stream().map(Vector::kind).toList());
    }
    IntArrayList firsts = new IntArrayList();
    seen.assign(values, firsts);
    charge.add(
        Footprint.ofBatch(values.take(firsts.elements(), firsts.size()))
            + (long) BYTES_PER_DISTINCT_ROW * firsts.size());
    return firsts.intStream().map(first -> candidates[first]);
  }

  Vector results(Execution execution) {
    VectorBuilder results = new VectorBuilder(aggregator.result(), groupCount);
    for (int group = 0; group < groupCount; group++) {
      execution.tick();
      results.add(folds[group].result());
    }
    return results.build();
  }
}
