package org.vicinity.adapter.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.rules.JoinCommuteRule;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.index.IndexCache;
import org.vicinity.adapter.operator.FunctionScan;
import org.vicinity.adapter.operator.PlannedInput;
import org.vicinity.adapter.operator.Plans;

/** Walks a logical plan from the top, and rewrites each part that an index can serve. */
public final class Rewriter {
  private final IndexCache indexes;
  private final Function<RelNode, PlannedInput> sources;

  /** {@code sources} plans the query that an index is built from. */
  public Rewriter(IndexCache indexes, Function<RelNode, PlannedInput> sources) {
    this.indexes = indexes;
    this.sources = sources;
  }

  /** A quick test, which spares all other queries the rest. */
  public static boolean concerns(RelNode plan) {
    return Plans.contains(plan, node -> node instanceof FunctionScan || measures(node));
  }

  /**
   * Whether a node would search an index for each row of an enclosing query. Decorrelating it would
   * join every distinct outer value instead.
   */
  public static boolean searchesForOuterRow(RelNode node) {
    RelNode rows = node instanceof Sort || node instanceof Aggregate ? node.getInput(0) : node;
    if (!(rows instanceof Filter || rows instanceof Project) || !measuresAnywhere(rows)) {
      return false;
    }
    Block block = Block.of(rows);
    return JoinOrder.of(block, demandOf(node, block))
        .filter(JoinOrder::startsAtOuterRow)
        .isPresent();
  }

  public RelNode rewrite(RelNode node) {
    if (node instanceof Sort || node instanceof Aggregate) {
      RelNode input = node instanceof Aggregate aggregate ? usedInput(aggregate) : node.getInput(0);
      Block block = Block.of(input);

      RelNode rows =
          plan(block, demandOf(node, block), input.getRowType())
              .orElseGet(() -> rewriteInputs(node.getInput(0)));
      return node.copy(node.getTraitSet(), List.of(rows));
    }
    return plan(Block.of(node), null, node.getRowType()).orElseGet(() -> rewriteInputs(node));
  }

  /**
   * Calcite leaves a join's columns under COUNT(*), and a block would compute them for each pair.
   */
  private static RelNode usedInput(Aggregate aggregate) {
    RelNode input = aggregate.getInput();
    RexBuilder rexBuilder = input.getCluster().getRexBuilder();
    Set<Integer> used = RelOptUtil.getAllFields(aggregate);
    List<RexNode> columns = new ArrayList<>();
    for (int i = 0; i < input.getRowType().getFieldCount(); i++) {
      columns.add(
          used.contains(i) ? rexBuilder.makeInputRef(input, i) : rexBuilder.makeLiteral(true));
    }
    return LogicalProject.create(
        input, List.of(), columns, input.getRowType().getFieldNames(), Set.of());
  }

  /** For a node whose own block has nothing to rewrite. */
  private RelNode rewriteInputs(RelNode node) {
    if (node instanceof Sort || node instanceof Aggregate) {
      return rewrite(node);
    }
    if (node instanceof Join join) {
      Optional<RelNode> indexed = outerJoin(join);
      if (indexed.isPresent()) {
        return indexed.get();
      }
    }
    return node.getInputs().isEmpty()
        ? node
        : node.copy(node.getTraitSet(), node.getInputs().stream().map(this::rewrite).toList());
  }

  private Optional<RelNode> plan(Block block, @Nullable Demand demand, RelDataType rowType) {
    boolean measures =
        Stream.concat(block.conditions().stream(), block.outputs().stream())
            .anyMatch(expression -> Expressions.contains(expression, Distance::isMeasuring));
    Optional<RelNode> narrowed = FunctionBounds.plan(block, demand, rowType);
    if (!measures) {
      return narrowed;
    }
    return Optional.ofNullable(demand)
        .flatMap(first -> TriangleJoin.plan(block, first, rowType, this))
        .or(() -> JoinOrder.of(block, demand).map(order -> IndexJoins.plan(order, rowType, this)))
        .or(() -> narrowed);
  }

  private static @Nullable Demand demandOf(RelNode node, Block input) {
    if (node instanceof Sort sort) {
      return Demand.of(sort, input).orElse(null);
    }
    if (node instanceof Aggregate aggregate && !aggregate.getAggCallList().isEmpty()) {
      return Demand.ofLeast(aggregate, input).orElse(null);
    }
    // EXISTS arrives as the distinct rows of a constant.
    boolean asksWhetherAny =
        node instanceof Aggregate aggregate
            && aggregate.getGroupSet().asList().stream()
                .allMatch(key -> input.outputs().get(key) instanceof RexLiteral);
    return asksWhetherAny ? Demand.anyRow(input.rexBuilder()) : null;
  }

  /** A left or right join searches the side that it may fill with NULL. */
  private Optional<RelNode> outerJoin(Join join) {
    if (!measures(join) || Expressions.isVolatile(join.getCondition())) {
      return Optional.empty();
    }
    if (join.getJoinType() == JoinRelType.RIGHT) {
      RelNode swapped =
          requireNonNull(
              JoinCommuteRule.swap(
                  join, true, RelFactories.LOGICAL_BUILDER.create(join.getCluster(), null)));
      return Optional.of(rewrite(swapped));
    }
    if (join.getJoinType() != JoinRelType.LEFT) {
      return Optional.empty();
    }
    OuterRow outer = new OuterRow(join.getLeft());
    RelNode matches =
        LogicalFilter.create(join.getRight(), outer.seenFromRight(join.getCondition()));
    return JoinOrder.of(Block.of(matches), null)
        .filter(JoinOrder::startsAtOuterRow)
        .map(
            order -> {
              RelNode right = IndexJoins.plan(order, matches.getRowType(), this);
              RelNode joined = outer.join(right, JoinRelType.LEFT);
              return joined.copy(joined.getTraitSet(), List.of(rewrite(join.getLeft()), right));
            });
  }

  IndexCache indexes() {
    return indexes;
  }

  PlannedInput source(RelNode rows) {
    return sources.apply(rows);
  }

  private static boolean measuresAnywhere(RelNode plan) {
    return Plans.contains(plan, Rewriter::measures);
  }

  private static boolean measures(RelNode node) {
    return uses(node, expression -> Expressions.contains(expression, Distance::isMeasuring));
  }

  /** Whether any expression of the node itself passes a test. */
  static boolean uses(RelNode node, Predicate<RexNode> test) {
    return Plans.expressions(node).stream().anyMatch(test);
  }
}
