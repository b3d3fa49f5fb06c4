package org.vicinity.engine.subquery;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * A plan restated as a projection of a filter of some rows, with as much as can be of what reads an
 * outer row pulled up into those two.
 *
 * @param conditions the filter's terms, each of which reads an outer row
 */
record PulledUp(RelNode rows, List<RexNode> conditions, List<RexNode> outputs) {
  /** Nested projections can double an expression's size at each level. */
  private static final int MAX_EXPRESSION_NODES = 400;

  static PulledUp of(RelNode node) {
    PulledUp pulled = Trees.isCorrelated(node) ? pullThrough(node) : null;
    return pulled != null
            && Stream.concat(pulled.conditions.stream(), pulled.outputs.stream())
                .allMatch(term -> term.nodeCount() <= MAX_EXPRESSION_NODES)
        ? pulled
        : whole(node);
  }

  private static PulledUp whole(RelNode node) {
    return new PulledUp(node, List.of(), Trees.columns(node));
  }

  private static @Nullable PulledUp pullThrough(RelNode node) {
    if (node instanceof Project project && !project.containsOver()) {
      PulledUp input = of(project.getInput());
      return new PulledUp(
          input.rows, input.conditions, project.getProjects().stream().map(input::inline).toList());
    } else if (node instanceof Filter filter) {
      PulledUp input = of(filter.getInput());
      List<RexNode> terms = RelOptUtil.conjunctions(input.inline(filter.getCondition()));
      return new PulledUp(
          Trees.filter(input.rows, select(terms, false)),
          Trees.concat(input.conditions, select(terms, true)),
          input.outputs);
    } else if (node instanceof LogicalJoin join && letsConditionsRise(join)) {
      return ofJoin(join);
    }
    return null;
  }

  /** A join that would still run for each outer row is better given only that row's matches. */
  private static boolean letsConditionsRise(Join join) {
    return join.getJoinType() == JoinRelType.INNER
        || !(join.getJoinType().generatesNullsOnLeft()
            || Trees.isCorrelated(join.getRight())
            || RexUtil.containsCorrelation(join.getCondition()));
  }

  /** Only an inner join lets a condition rise from its right side or from its ON. */
  private static PulledUp ofJoin(Join join) {
    boolean isInner = join.getJoinType() == JoinRelType.INNER;
    PulledUp left = of(join.getLeft());
    PulledUp right = isInner ? of(join.getRight()) : whole(join.getRight());
    int shift = Trees.width(left.rows);
    List<RexNode> both = Trees.concat(left.outputs, RexUtil.shift(right.outputs, shift));
    List<RexNode> terms = RelOptUtil.conjunctions(Trees.substitute(join.getCondition(), both));
    if (isInner) {
      return new PulledUp(
          Trees.join(left.rows, right.rows, JoinRelType.INNER, select(terms, false)),
          Trees.concat(
              Trees.concat(left.conditions, RexUtil.shift(right.conditions, shift)),
              select(terms, true)),
          both);
    }
    RelNode rows = Trees.join(left.rows, right.rows, join.getJoinType(), terms);
    return new PulledUp(
        rows, left.conditions, Trees.concat(left.outputs, Util.skip(Trees.columns(rows), shift)));
  }

  private static List<RexNode> select(List<RexNode> terms, boolean correlated) {
    return terms.stream().filter(term -> RexUtil.containsCorrelation(term) == correlated).toList();
  }

  private RexNode inline(RexNode expression) {
    return Trees.substitute(expression, outputs);
  }

  /** The conditions as the keys of a join, if there are some and each is one. */
  Optional<List<KeyEquality>> joinKeys() {
    List<KeyEquality> keys =
        conditions.stream()
            .flatMap(term -> KeyEquality.of(rows.getCluster().getRexBuilder(), term).stream())
            .filter(KeyEquality::suitsJoin)
            .toList();
    return !keys.isEmpty() && keys.size() == conditions.size() && !Trees.isCorrelated(rows)
        ? Optional.of(keys)
        : Optional.empty();
  }
}
