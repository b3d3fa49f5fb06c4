package org.vicinity.engine.window;

import com.google.common.math.LongMath;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.engine.aggregate.Aggregator;
import org.vicinity.engine.aggregate.Fold;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Vector;

/**
 * A segment tree of mergeable folds, which folds any range of rows in logarithmic time. A node
 * covers a block of rows whose size is a power of two and divides its start. It is made when it is
 * first needed.
 */
final class FoldTree {
  private static final int LEAF_ROWS = 16;

  private final Supplier<Fold> folds;
  private final Vector[] arguments;
  private final IntPredicate takes;
  private final Execution execution;

  /** The rows that the root covers. */
  private final long span;

  /** In heap order, with the root at 1. */
  private final @Nullable Fold[] nodes;

  FoldTree(Aggregator aggregator, Batch rows, Execution execution) {
    this.execution = execution;
    folds = aggregator.folds();
    arguments = aggregator.argumentsIn(rows);
    takes = aggregator.takes(rows);
    span = LongMath.ceilingPowerOfTwo(Math.max(1, rows.size()));
    nodes = new Fold[(int) (2 * span / LEAF_ROWS)];
  }

  /** A new fold, which the caller may add to. */
  Fold foldOf(RowRanges ranges) {
    Fold.Mergeable fold = (Fold.Mergeable) folds.get();
    for (int i = 0; i < ranges.count(); i++) {
      addRange(fold, ranges.start(i), ranges.end(i), Integer.MAX_VALUE);
    }
    return fold;
  }

  /** Takes in the rows from left to right, each time the largest block that fits. */
  private void addRange(Fold.Mergeable fold, int from, int to, int maxBlock) {
    int row = from;
    while (row < to) {
      int block = Integer.lowestOneBit(row | Integer.highestOneBit(Math.min(to - row, maxBlock)));
      if (block >= LEAF_ROWS) {
        fold.merge(node(row, block));
        row += block;
      } else {
        if (takes.test(row)) {
          fold.add(arguments, row);
        }
        row++;
      }
    }
  }

  private Fold node(int start, int size) {
    int index = (int) ((span + start) / size);
    Fold node = nodes[index];
    if (node == null) {
      execution.tick();
      node = folds.get();
      addRange((Fold.Mergeable) node, start, start + size, size / 2);
      nodes[index] = node;
    }
    return node;
  }
}
