package org.vicinity.engine.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.BatchProgram;
import org.vicinity.adapter.codegen.PairProgram;
import org.vicinity.adapter.rel.EnumerableNativeLeaf;
import org.vicinity.adapter.rel.LateralReader;
import org.vicinity.adapter.rel.NativeLeaf;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.RowMatcher;
import org.vicinity.adapter.scan.SoughtValues;
import org.vicinity.adapter.type.Columns;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.Parts;
import org.vicinity.udf.column.ValueKind;

/**
 * A join that searches an index for each left row: an index join, or a lateral call. The whole
 * right side runs on the matches of many left rows at once, with their numbers as one more column.
 */
final class LateralJoin implements BatchReader {
  /** A search costs far more than a scan of its row, so parts are small, to keep all cores busy. */
  private static final int MAX_PART_ROWS = 1024;

  /** One of the nodes above the right side's leaf. */
  private interface Step {
    /** The step for one run: from some left rows and their matches, to new matches. */
    BiFunction<Batch, Batches, Batches> start(Execution execution);
  }

  private final JoinRelType type;
  private final BatchReader left;
  private final int leftWidth;
  private final List<ValueKind> rightKinds;

  /** Adds the leaf's operands to the left rows. */
  private final BatchProgram operands;

  private final LateralReader leaf;
  private final List<Step> steps = new ArrayList<>();

  LateralJoin(Correlate join, BatchReader left) {
    this.left = left;
    type = join.getJoinType();
    leftWidth = join.getLeft().getRowType().getFieldCount();
    rightKinds = Columns.kindsOf(join.getRight().getRowType());
    RelNode node = join.getRight();
    for (; !(node instanceof EnumerableNativeLeaf); node = inputOfStep(node).orElseThrow()) {
      steps.add(0, compile(node));
    }
    NativeLeaf bottom = ((EnumerableNativeLeaf) node).leaf();
    leaf = bottom.lateral().orElseThrow();
    RexBuilder rexBuilder = join.getCluster().getRexBuilder();
    List<RexNode> columns =
        new ArrayList<>(rexBuilder.identityProjects(join.getLeft().getRowType()));
    columns.addAll(outerRowAt(0).apply(bottom.operands()));
    operands = new BatchProgram(rexBuilder, columns);
  }

  /** Whether a join, which must use no row from further out, has a right side that can run here. */
  static boolean canRun(Correlate join) {
    RelNode node = join.getRight();
    while (node != null && !(node instanceof EnumerableNativeLeaf)) {
      node = BatchCompiler.suitsBatches(node) ? inputOfStep(node).orElse(null) : null;
    }
    return JoinedRows.canMake(join.getJoinType())
        && node instanceof EnumerableNativeLeaf bottom
        && BatchCompiler.suitsBatches(bottom)
        && bottom.leaf().lateral().isPresent();
  }

  /** Empty if the node cannot be a step. */
  private static Optional<RelNode> inputOfStep(RelNode node) {
    if (node instanceof Aggregate aggregate) {
      return Aggregate.isSimple(aggregate) ? Optional.of(aggregate.getInput()) : Optional.empty();
    }
    return node instanceof Calc calc
        ? Optional.of(calc.getInput())
        : Sorting.Shape.of(node).map(Sorting.Shape::input);
  }

  private static Step compile(RelNode node) {
    List<ValueKind> kinds = Columns.kindsOf(node.getInput(0).getRowType());
    int width = kinds.size();
    if (node instanceof Calc calc) {
      RexBuilder rexBuilder = calc.getCluster().getRexBuilder();
      PairProgram program =
          new PairProgram(
              rexBuilder,
              width,
              outerRowAt(width).apply(BatchCompiler.conditionOf(calc)),
              outerRowAt(width).apply(BatchCompiler.outputsOf(calc)));
      return execution -> {
        BiFunction<Batch, Batch, Batches> run = program.start(execution);
        return (outer, matches) -> matches.flatMap(pairs -> run.apply(outer, pairs));
      };
    } else if (node instanceof Aggregate aggregate) {
      Aggregation aggregation = Aggregation.of(aggregate);
      return execution ->
          (outer, matches) -> aggregation.forEachOuterRow(matches, kinds, outer.size(), execution);
    }
    Sorting sorting = Sorting.Shape.of(node).orElseThrow().compile();
    return execution -> (outer, matches) -> sorting.forEachOuterRow(matches, execution);
  }

  /** Has expressions read the left row from the columns that start at {@code first}. */
  private static RexShuttle outerRowAt(int first) {
    return new RexShuttle() {
      @Override
      public RexNode visitFieldAccess(RexFieldAccess access) {
        return access.getReferenceExpr() instanceof RexCorrelVariable
            ? new RexInputRef(first + access.getField().getIndex(), access.getType())
            : super.visitFieldAccess(access);
      }
    };
  }

  @Override
  public Parts open(Execution execution, List<SoughtValues> sought) {
    Parts input =
        left.open(
            execution, sought.stream().filter(values -> values.column() < leftWidth).toList());
    return new Run(operands.apply(input, execution), execution);
  }

  private final class Run implements Parts {
    private final Execution execution;
    private final Batches input;
    private final List<BiFunction<Batch, Batches, Batches>> started;
    private Batch rows = new Batch(0, List.of());
    private int position;

    /** The first parts are tiny, so that the first rows come soon even if each has many matches. */
    private int partRows = 1;

    private @Nullable RowMatcher matcher;

    Run(Parts leftWithOperands, Execution execution) {
      this.execution = execution;
      input = BatchRows.read(leftWithOperands);
      started = steps.stream().map(step -> step.start(execution)).toList();
    }

    @Override
    public @Nullable Batches next() {
      while (position == rows.size()) {
        Batch more = input.next();
        if (more == null) {
          return null;
        }
        rows = more;
        position = 0;
      }
      Batch part = rows.slice(position, position += Math.min(partRows, rows.size() - position));
      partRows = Math.min(4 * partRows, MAX_PART_ROWS);
      Batch values = new Batch(part.size(), part.columns().subList(leftWidth, part.width()));
      RowMatcher search = matcher == null ? leaf.start(execution, values.row(0)) : matcher;
      matcher = search;
      // The work starts on whichever thread reads the part.
      return Batches.of(new Batch(part.size(), part.columns().subList(0, leftWidth)))
          .flatMap(outer -> join(outer, search.match(values)));
    }

    private Batches join(Batch outer, Batches found) {
      Batches matches = found;
      for (BiFunction<Batch, Batches, Batches> step : started) {
        matches = step.apply(outer, matches);
      }
      return new JoinedRows(type, outer, matches, rightKinds);
    }

    @Override
    public boolean allowsReadAhead() {
      // Not before the first few rows have shown that the reader wants more.
      return matcher != null && matcher.isThreadSafe() && partRows == MAX_PART_ROWS;
    }

    @Override
    public void close() {
      input.close();
    }
  }
}
