package org.vicinity.engine.window;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.engine.aggregate.Aggregator;
import org.vicinity.engine.aggregate.Fold;
import org.vicinity.engine.batch.Groups;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.memory.Charge;

/**
 * An aggregate over the frame of each row in turn. It gets from one frame to the next in the first
 * way that it can: by adding rows at the end; by also removing rows; from a {@link FoldTree}; or by
 * folding the whole frame again.
 */
final class SlidingAggregate implements WindowCall.Evaluator {
  /** A distinct value's number, and its entry in {@link #copies}. */
  private static final int BYTES_PER_DISTINCT_ROW = 32;

  private final Aggregator aggregator;
  private final Framing framing;
  private final Batch rows;
  private final Vector[] arguments;
  private final IntPredicate takes;
  private final Charge charge;
  private final Execution execution;
  private final @Nullable FoldTree tree;

  /** For DISTINCT: a number for each row's value, and how often the frame has each number. */
  private final int @Nullable [] values;

  private Int2IntOpenHashMap copies = new Int2IntOpenHashMap(0);

  // The fold has taken in the frame, and gave the result.
  private RowRanges frame = new RowRanges();
  private Fold fold;
  private @Nullable Object result;

  SlidingAggregate(
      Aggregator aggregator, Framing framing, Batch rows, Charge charge, Execution execution) {
    this.aggregator = aggregator;
    this.framing = framing;
    this.rows = rows;
    this.charge = charge;
    this.execution = execution;
    arguments = aggregator.argumentsIn(rows);
    takes = aggregator.takes(rows);
    fold = aggregator.folds().get();
    result = fold.result();
    boolean isDistinct = !aggregator.distinct().isEmpty();
    charge.add(
        aggregator.bytesToKeep(rows)
            + (isDistinct ? (long) BYTES_PER_DISTINCT_ROW * rows.size() : 0));
    values = isDistinct ? Groups.number(rows.select(aggregator.distinct()), execution) : null;
    tree =
        fold instanceof Fold.Mergeable && !isDistinct
            ? new FoldTree(aggregator, rows, execution)
            : null;
  }

  @Override
  public @Nullable Object at(CurrentRow current) {
    RowRanges next = framing.frameOf(current, rows);
    RowRanges leaving = frame.minus(next);
    RowRanges entering = next.minus(frame);
    if (leaving.size() == 0 && entering.size() == 0) {
      return result;
    } else if (leaving.size() == 0 && frame.precedes(entering)) {
      entering.forEach(this::add);
    } else if (fold instanceof Fold.Reversible && leaving.size() + entering.size() < next.size()) {
      leaving.forEach(this::remove);
      entering.forEach(this::add);
    } else if (tree != null) {
      fold = tree.foldOf(next);
    } else {
      fold = aggregator.folds().get();
      copies = new Int2IntOpenHashMap(0);
      next.forEach(this::add);
    }
    frame = next;
    result = fold.result();
    if (aggregator.result() == ValueKind.OBJECT) {
      charge.add(Footprint.ofValue(result));
    }
    return result;
  }

  private void add(int row) {
    execution.tick();
    if (takes.test(row) && (values == null || copies.addTo(values[row], 1) == 0)) {
      fold.add(arguments, row);
    }
  }

  private void remove(int row) {
    execution.tick();
    if (takes.test(row) && (values == null || copies.addTo(values[row], -1) == 1)) {
      ((Fold.Reversible) fold).remove(arguments, row);
    }
  }
}
