package org.vicinity.engine.batch;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.calcite.adapter.enumerable.EnumerableLimit;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.Constants;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Columns;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.Parts;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.memory.Charge;

/**
 * ORDER BY, OFFSET and LIMIT. Rows that tie stay in the order in which they came.
 *
 * @param offsetAndFetch numbers that are not negative
 */
record Sorting(RowOrder order, List<ValueKind> kinds, Constants offsetAndFetch) {
  /** A sort, a limit, or a limit on a sort, as one step above {@code input}. */
  record Shape(
      RelNode input,
      List<RelFieldCollation> keys,
      @Nullable RexNode offset,
      @Nullable RexNode fetch) {
    /** Empty for any other node, and for keys that are left to Calcite. */
    static Optional<Shape> of(RelNode node) {
      if (node instanceof EnumerableLimit limit) {
        Shape below =
            of(limit.getInput())
                .filter(sort -> sort.offset == null && sort.fetch == null)
                .orElse(new Shape(limit.getInput(), List.of(), null, null));
        return Optional.of(new Shape(below.input, below.keys, limit.offset, limit.fetch));
      }
      return node instanceof Sort sort
              && sort.getSortExps().stream().allMatch(key -> RowOrder.canOrder(key.getType()))
          ? Optional.of(
              new Shape(
                  sort.getInput(),
                  sort.getCollation().getFieldCollations(),
                  sort.offset,
                  sort.fetch))
          : Optional.empty();
    }

    Sorting compile() {
      RexBuilder rexBuilder = input.getCluster().getRexBuilder();
      List<RexNode> counts =
          List.of(
              offset == null ? rexBuilder.makeBigintLiteral(BigDecimal.ZERO) : offset,
              fetch == null
                  ? rexBuilder.makeBigintLiteral(BigDecimal.valueOf(Long.MAX_VALUE))
                  : fetch);
      return new Sorting(
          new RowOrder(keys),
          Columns.kindsOf(input.getRowType()),
          new Constants(rexBuilder, counts));
    }
  }

  /** The positions {@code [from, to)} of the sorted rows that are wanted. */
  private record Window(long from, long to) {}

  /** A row's two numbers in the sort, and its copy when batches are put together. */
  private static final int BYTES_PER_VALUE = 16;

  private Window window(Execution execution) {
    @Nullable Object[] counts = offsetAndFetch.evaluate(execution);
    long offset = ((Number) requireNonNull(counts[0])).longValue();
    return new Window(
        offset, LongMath.saturatedAdd(offset, ((Number) requireNonNull(counts[1])).longValue()));
  }

  BatchReader over(BatchReader input) {
    return (execution, sought) -> {
      Window window = window(execution);
      if (window.from == window.to) {
        return Parts.ofEach(Batches.empty(), false);
      }
      if (order.keys().isEmpty()) {
        Parts parts = input.open(execution, List.of());
        return Parts.ofEach(
            new Limited(BatchRows.read(parts), window.from, window.to), parts.allowsReadAhead());
      }
      Charge charge = new Charge(execution.memory());
      try (Batches rows = input.read(execution)) {
        Batch kept = keep(rows, window.to, charge, execution);
        int[] sorted = sorted(kept, execution);
        int end = (int) Math.min(window.to, sorted.length);
        int[] position = {(int) Math.min(window.from, end)};
        return HeldRows.of(
            () -> {
              int[] slice =
                  Arrays.copyOfRange(
                      sorted,
                      position[0],
                      position[0] += Math.min(Batch.USUAL_SIZE, end - position[0]));
              return slice.length == 0 ? null : kept.take(slice, slice.length);
            },
            charge);
      }
    };
  }

  /** Reads every row, and keeps those that may be among the first {@code count}. */
  private Batch keep(Batches rows, long count, Charge charge, Execution execution) {
    List<Batch> kept = new ArrayList<>();
    long size = 0;
    Batch best = null;
    for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
      execution.tick();
      Batch more = best == null ? batch : beforeLast(batch, best);
      kept.add(more);
      size += more.size();
      charge.add(bytesOf(more));
      if (size / 2 >= count) {
        Batch all = Batch.concat(kinds, kept);
        best = all.take(sorted(all, execution), (int) count);
        kept = new ArrayList<>(List.of(best));
        size = count;
        charge.close();
        charge.add(bytesOf(best));
      }
    }
    return Batch.concat(kinds, kept);
  }

  private Batch beforeLast(Batch rows, Batch best) {
    IntComparator comparator = order.between(rows, best);
    IntArrayList before = new IntArrayList();
    for (int row = 0; row < rows.size(); row++) {
      if (comparator.compare(row, best.size() - 1) < 0) {
        before.add(row);
      }
    }
    return rows.take(before.elements(), before.size());
  }

  private static long bytesOf(Batch rows) {
    return Footprint.ofBatch(rows) + (long) BYTES_PER_VALUE * rows.size() * rows.width();
  }

  private int[] sorted(Batch rows, Execution execution) {
    int[] numbers = IntStream.range(0, rows.size()).toArray();
    IntArrays.mergeSort(numbers, polling(rows, execution));
    return numbers;
  }

  private IntComparator polling(Batch rows, Execution execution) {
    IntComparator comparator = order.between(rows, rows);
    return (row, other) -> {
      execution.tick();
      return comparator.compare(row, other);
    };
  }

  /** Sorts and limits the matches of each outer row apart. */
  Batches forEachOuterRow(Batches matches, Execution execution) {
    Window window = window(execution);
    return new WholeOuterRows(matches, kinds, execution)
        .map(whole -> sortEach(whole, window, execution));
  }

  private Batch sortEach(Batch matches, Window window, Execution execution) {
    long[] outerRows = ((LongVector) matches.lastColumn()).values();
    IntComparator comparator = polling(matches, execution);
    int[] numbers = IntStream.range(0, matches.size()).toArray();
    int[] scratch = numbers.clone();
    IntArrayList wanted = new IntArrayList(numbers.length);
    for (int from = 0, to = 0; from < numbers.length; from = to) {
      while (to < numbers.length && outerRows[to] == outerRows[from]) {
        to++;
      }
      IntArrays.mergeSort(numbers, from, to, comparator, scratch);
      for (long i = window.from; i < Math.min(window.to, to - from); i++) {
        wanted.add(numbers[from + (int) i]);
      }
    }
    return matches.take(wanted.elements(), wanted.size());
  }
}
