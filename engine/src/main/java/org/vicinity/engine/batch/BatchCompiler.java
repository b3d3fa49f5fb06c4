package org.vicinity.engine.batch;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.adapter.enumerable.EnumerableHashJoin;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinInfo;
import org.apache.calcite.rel.core.Spool;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLocalRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.BatchProgram;
import org.vicinity.adapter.codegen.PairProgram;
import org.vicinity.adapter.codegen.Volatility;
import org.vicinity.adapter.rel.EnumerableNativeLeaf;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.rel.TableRead;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.scan.SoughtValues;
import org.vicinity.adapter.type.Columns;
import org.vicinity.storage.Column;
import org.vicinity.udf.column.ValueKind;

/** Compiles the parts of one physical plan that can run on batches. */
public final class BatchCompiler {
  private final Control control;
  private final Function<RelNode, Function<Execution, Rows>> rowCompiler;
  private final IdentityHashMap<RelNode, Boolean> verdicts = new IdentityHashMap<>();

  /** {@code rowCompiler} takes the inputs that cannot. */
  public BatchCompiler(Control control, Function<RelNode, Function<Execution, Rows>> rowCompiler) {
    this.control = control;
    this.rowCompiler = rowCompiler;
  }

  /** Whether a node is one of those known here, and gets at least some of its rows in batches. */
  public boolean canCompile(RelNode node) {
    Boolean known = verdicts.get(node);
    if (known == null) {
      control.poll();
      known = suitsBatches(node) && isKnown(node) && standsAlone(node);
      verdicts.put(node, known);
    }
    return known;
  }

  private boolean isKnown(RelNode node) {
    if (node instanceof Correlate join) {
      return LateralJoin.canRun(join) && suitsBatches(join.getLeft());
    } else if (node instanceof EnumerableHashJoin join) {
      return hasPlainKeys(join)
          && join.getInputs().stream().allMatch(BatchCompiler::hasPlainColumns)
          && join.getInputs().stream().anyMatch(this::canCompile);
    } else if (node instanceof BatchRel || node instanceof Calc) {
      return canCompile(node.getInput(0));
    }

    return node instanceof EnumerableNativeLeaf
        || Sorting.Shape.of(node).filter(sort -> canCompile(sort.input())).isPresent();
  }

  /** Whether it reads neither an outer row nor a recursive query's working table. */
  private static boolean standsAlone(RelNode node) {
    return RelOptUtil.getVariablesUsed(node).isEmpty()
        && !Plans.contains(node, part -> part instanceof TableScan || part instanceof Spool);
  }

  /** RAND() is left to Calcite, which draws it in the order of the rows. */
  static boolean suitsBatches(RelNode node) {
    List<RexNode> expressions =
        node instanceof Calc calc ? calc.getProgram().getExprList() : Plans.expressions(node);
    return hasPlainColumns(node) && expressions.stream().noneMatch(Volatility::isVolatile);
  }

  private static boolean hasPlainColumns(RelNode node) {
    List<RelDataType> types = RelOptUtil.getFieldTypeList(node.getRowType());
    return !types.isEmpty()
        && types.stream()
            .allMatch(
                type -> Column.canStore(type.getSqlTypeName()) || SqlTypeUtil.isInterval(type));
  }

  /** Whether there are keys, each pair has one kind of vector, and NULL equals nothing. */
  private static boolean hasPlainKeys(Join join) {
    JoinInfo keys = join.analyzeCondition();
    return JoinedRows.canMake(join.getJoinType())
        && !keys.leftKeys.isEmpty()
        && !keys.nullExclusionFlags.contains(false)
        && kindsOf(join.getLeft(), keys.leftKeys).equals(kindsOf(join.getRight(), keys.rightKeys));
  }

  private static List<ValueKind> kindsOf(RelNode node, List<Integer> columns) {
    return columns.stream().map(Columns.kindsOf(node.getRowType())::get).toList();
  }

  /** For a node that it {@link #canCompile}. */
  public Function<Execution, Rows> compile(RelNode node) {
    BatchReader reader = readerOf(node);
    return execution -> new BatchRows(reader.open(execution, List.of()));
  }

  private BatchReader readerOf(RelNode node) {
    control.poll();
    if (node instanceof EnumerableNativeLeaf physical
        && physical.leaf() instanceof TableRead read) {
      return read.selection()::open;
    } else if (node instanceof EnumerableNativeLeaf || !canCompile(node)) {
      Function<Execution, Rows> rows = rowCompiler.apply(node);
      List<ValueKind> kinds = Columns.kindsOf(node.getRowType());
      return (execution, sought) -> rows.apply(execution).asParts(kinds, execution);
    } else if (node instanceof Calc calc) {
      return calculation(calc);
    } else if (node instanceof BatchRel operator) {
      return operator.compile().apply(readerOf(node.getInput(0)));
    } else if (node instanceof Correlate join) {
      return new LateralJoin(join, readerOf(join.getLeft()));
    } else if (node instanceof Join join) {
      return hashJoin(join);
    }
    Sorting.Shape sort = Sorting.Shape.of(node).orElseThrow();
    return sort.compile().over(readerOf(sort.input()));
  }

  private BatchReader calculation(Calc calc) {
    BatchReader input = readerOf(calc.getInput());
    List<RexNode> outputs = outputsOf(calc);
    BatchProgram program =
        new BatchProgram(calc.getCluster().getRexBuilder(), conditionOf(calc), outputs);
    List<Integer> sources = outputs.stream().map(BatchCompiler::sourceOf).toList();
    return (execution, sought) -> {
      List<SoughtValues> below =
          sought.stream()
              .map(values -> values.inColumn(sources.get(values.column())))
              .filter(values -> values.column() >= 0)
              .toList();
      return program.apply(input.open(execution, below), execution);
    };
  }

  /** The column that an expression is, perhaps as a wider whole number; or else -1. */
  private static int sourceOf(RexNode expression) {
    boolean widens =
        SqlTypeUtil.isIntType(expression.getType()) && RexUtil.isLosslessCast(expression);
    return (widens ? ((RexCall) expression).getOperands().get(0) : expression)
            instanceof RexInputRef column
        ? column.getIndex()
        : -1;
  }

  static RexNode conditionOf(Calc calc) {
    RexLocalRef condition = calc.getProgram().getCondition();
    return condition == null
        ? calc.getCluster().getRexBuilder().makeLiteral(true)
        : calc.getProgram().expandLocalRef(condition);
  }

  static List<RexNode> outputsOf(Calc calc) {
    return calc.getProgram().expandList(calc.getProgram().getProjectList());
  }

  private BatchReader hashJoin(Join join) {
    JoinInfo keys = join.analyzeCondition();
    RelMetadataQuery metadata = join.getCluster().getMetadataQuery();
    // Calcite's estimates are of use for little more than tables.
    boolean isLargerTable =
        Plans.nodes(join.getLeft())
                .allMatch(node -> node instanceof Calc || node instanceof TableRead)
            && metadata.getRowCount(join.getLeft()) > metadata.getRowCount(join.getRight());
    return new HashJoin(
        join.getJoinType(),
        side(join.getLeft(), keys.leftKeys),
        side(join.getRight(), keys.rightKeys),
        otherConditions(join, keys.nonEquiConditions),
        !isLargerTable);
  }

  private HashJoin.Side side(RelNode input, List<Integer> keys) {
    return new HashJoin.Side(
        readerOf(input), Columns.kindsOf(input.getRowType()), List.copyOf(keys));
  }

  private static @Nullable PairProgram otherConditions(Join join, List<RexNode> conditions) {
    if (conditions.isEmpty()) {
      return null;
    }
    RexBuilder rexBuilder = join.getCluster().getRexBuilder();
    int leftWidth = join.getLeft().getRowType().getFieldCount();
    int rightWidth = join.getRight().getRowType().getFieldCount();
    RexShuttle rightFirst =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef column) {
            return new RexInputRef(
                column.getIndex() + (column.getIndex() < leftWidth ? rightWidth : -leftWidth),
                column.getType());
          }
        };
    return new PairProgram(
        rexBuilder,
        rightWidth,
        rightFirst.apply(RexUtil.composeConjunction(rexBuilder, conditions)),
        rexBuilder.identityProjects(join.getRight().getRowType()));
  }
}
