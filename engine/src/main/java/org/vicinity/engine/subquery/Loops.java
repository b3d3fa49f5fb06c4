package org.vicinity.engine.subquery;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.rules.JoinCommuteRule;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.TransientTable;
import org.vicinity.adapter.rel.IndexScan;
import org.vicinity.adapter.rel.NativeLeaf;
import org.vicinity.adapter.rel.Plans;

/**
 * Keeps the right side of a loop from repeating work. What does not depend on the left row runs
 * once, a filter on equal values becomes a {@link KeyLookup}, and a {@link Memo} answers a left row
 * that is like an earlier one. So a sub-query of any shape that is tied by an equality takes time
 * in proportion to its matches.
 */
public final class Loops {
  private Loops() {}

  /** A node that a filter on an outer row sinks into runs for each such row, instead of once. */
  public static boolean maySink(Filter filter) {
    return !RexUtil.containsCorrelation(filter.getCondition());
  }

  /** Gives the loops of a logical plan the shapes that {@link #addCaches} can use. */
  public static RelNode reshape(RelNode plan) {
    RelNode node = Trees.mapInputs(plan, Loops::reshape);
    if (node instanceof Join join && Trees.isCorrelated(join)) {
      PulledUp pulled = PulledUp.of(join);
      RelNode rows =
          pulled.rows() instanceof LogicalJoin rest ? asLoopIfRepeated(rest) : pulled.rows();
      return Trees.projectAs(join, Trees.filter(rows, pulled.conditions()), pulled.outputs());
    }
    // An index search stops at the first row by itself.
    return Existence.testedBy(node).isPresent()
            && !Plans.contains(node, IndexScan.class::isInstance)
        ? Existence.stoppingEarly(node)
        : node;
  }

  /** A join would hash its unchanging side anew in each run, and a loop looks rows up in it. */
  private static RelNode asLoopIfRepeated(Join join) {
    if (!Trees.isCorrelated(join) || join.getCondition().isAlwaysTrue()) {
      return join;
    } else if (!join.getJoinType().generatesNullsOnLeft()
        && isFixed(PulledUp.of(join.getRight()).rows())) {
      return new Lateral(join.getLeft())
          .join(join.getRight(), join.getJoinType(), join.getCondition());
    } else if (join.getJoinType() == JoinRelType.INNER && isFixed(join.getLeft())) {
      return Trees.mapInputs(
          requireNonNull(JoinCommuteRule.swap(join, false, Trees.builder(join))),
          swapped -> asLoopIfRepeated((Join) swapped));
    }
    return join;
  }

  /** Takes a physical plan. */
  public static RelNode addCaches(RelNode plan) {
    return plan instanceof Correlate loop
        ? withCaches(loop, addCaches(loop.getLeft()))
        : Trees.mapInputs(plan, Loops::addCaches);
  }

  private static RelNode withCaches(Correlate loop, RelNode left) {
    RelNode right = repeated(loop.getRight());
    return loop.copy(
        loop.getTraitSet(),
        List.of(left, isWorthRemembering(loop.getRight()) ? Memo.above(right) : right));
  }

  /** A part of a loop's right side. */
  private static RelNode repeated(RelNode node) {
    if (isFixed(node)) {
      return node instanceof org.apache.calcite.rel.core.Values
          ? node
          : KeyLookup.ofAll(addCaches(node));
    } else if (node instanceof Calc calc && isFixed(calc.getInput())) {
      return KeyLookup.serve(calc, addCaches(calc.getInput()), List.of())
          .orElseGet(() -> Trees.mapInputs(calc, Loops::repeated));
    } else if (node instanceof Calc calc && isSharedAmongRows(calc)) {
      RelNode input = repeated(calc.getInput());
      return KeyLookup.serve(calc, input, Memo.outerFields(calc.getInput()))
          .orElseGet(() -> calc.copy(calc.getTraitSet(), List.of(input)));
    }
    return node instanceof Correlate loop
        ? withCaches(loop, repeated(loop.getLeft()))
        : Trees.mapInputs(node, Loops::repeated);
  }

  /** Whether a calculation reads outer values that its input does not, as IN's comparison does. */
  private static boolean isSharedAmongRows(Calc calc) {
    List<RexNode> fields = Memo.outerFields(calc.getInput());
    return isWorthRemembering(calc.getInput())
        && fields.stream().allMatch(field -> KeyEquality.canHash(field.getType()))
        && !fields.containsAll(Memo.outerFields(calc));
  }

  private static boolean isFixed(RelNode plan) {
    return !Trees.isCorrelated(plan) && isSteady(plan);
  }

  /** Whether the outer rows that a plan reads decide its rows. */
  private static boolean isSteady(RelNode plan) {
    return !Draw.occursIn(plan) && !usesWorkingTable(plan);
  }

  /** Whether a plan uses the rows so far of a recursive query that it is only a part of. */
  public static boolean usesWorkingTable(RelNode plan) {
    Set<List<String>> own =
        Plans.nodes(plan)
            .filter(RepeatUnion.class::isInstance)
            .map(
                recursion ->
                    requireNonNull(((RepeatUnion) recursion).getTransientTable())
                        .getQualifiedName())
            .collect(Collectors.toSet());
    return Plans.nodes(plan)
        .map(RelNode::getTable)
        .anyMatch(
            table ->
                table != null
                    && table.unwrap(TransientTable.class) != null
                    && !own.contains(table.getQualifiedName()));
  }

  /** A search runs on batches, and plain matches cost no more to look up than to remember. */
  private static boolean isWorthRemembering(RelNode right) {
    return isSteady(right)
        && Plans.contains(
            right,
            node ->
                !(node instanceof Calc || node.getInputs().isEmpty()) && Trees.isCorrelated(node))
        && !Plans.contains(right, node -> node instanceof NativeLeaf && Trees.isCorrelated(node));
  }
}
