package org.vicinity.engine.subquery;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.Util;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Moves what needs a step of its own out of a plan's expressions, and into {@link ExtraColumns} of
 * the rows that they read. Projections and filters are handled as they are, and every other node is
 * first restated with those.
 */
public final class Hoisting {
  private Hoisting() {}

  public static RelNode apply(RelNode plan) {
    RelNode node = ConstantRows.replacing(Trees.mapInputs(plan, Hoisting::apply));
    if (node instanceof org.apache.calcite.rel.core.Intersect && Trees.isCorrelated(node)) {
      // Calcite would try to evaluate their conditions, to see which imply others.
      node = Trees.mapInputs(node, Fence::above);
    }
    return hoistFrom(node.accept(new ValueLists(plan.getCluster())));
  }

  private static RelNode hoistFrom(RelNode node) {
    if (!Trees.hasCall(node, ExtraColumns::takes)) {
      return node;
    } else if (node instanceof Project project) {
      ExtraColumns extra = new ExtraColumns(project.getInput());
      List<RexNode> outputs = project.getProjects().stream().map(extra::hoist).toList();
      return Trees.projectAs(project, extra.rows(), outputs);
    } else if (node instanceof Filter filter) {
      return ofFilter(filter);
    } else if (node instanceof Join join) {
      return ofJoin(join);
    }
    return ofLeaf(node);
  }

  /** The plain terms go first, where they can sink further, and each other term in its turn. */
  private static RelNode ofFilter(Filter filter) {
    List<RexNode> plain = new ArrayList<>();
    List<RexNode> others = new ArrayList<>();
    for (RexNode term : RelOptUtil.conjunctions(filter.getCondition())) {
      (ExtraColumns.takesPartOf(term) ? others : plain).add(term);
    }
    RelNode rows = filter.getInput();
    List<List<RexNode>> pieces = ExtraColumns.pieces(plain);
    for (int i = 0; i < pieces.size(); i++) {
      rows = Trees.filter(i == 0 ? rows : Fence.above(rows), pieces.get(i));
    }
    ExtraColumns extra = new ExtraColumns(rows);
    others.forEach(extra::require);
    return Trees.projectAs(filter, extra.rows(), Trees.columns(extra.rows()));
  }

  private static RelNode ofJoin(Join join) {
    RelNode left = join.getLeft();
    RelNode right = join.getRight();
    RexNode condition = join.getCondition();
    RelNode result =
        switch (join.getJoinType()) {
          case INNER ->
              hoistFrom(
                  LogicalFilter.create(
                      Trees.join(left, right, JoinRelType.INNER, List.of()), condition));
          case LEFT -> loop(left, right, JoinRelType.LEFT, condition);
          case RIGHT -> fromRight(join, JoinRelType.LEFT);
          case FULL ->
              LogicalUnion.create(
                  List.of(
                      withTypesOf(join, loop(left, right, JoinRelType.LEFT, condition)),
                      fromRight(join, JoinRelType.ANTI)),
                  true);
          default ->
              throw new VicinityException(
                  SqlState.NOT_SUPPORTED, "A sub-query cannot stand in an ASOF join");
        };
    return withTypesOf(join, result);
  }

  private static RelNode withTypesOf(RelNode original, RelNode rows) {
    return Trees.projectAs(original, rows, Trees.columns(rows));
  }

  private static RelNode loop(RelNode outer, RelNode inner, JoinRelType type, RexNode condition) {
    Lateral lateral = new Lateral(outer);
    RelNode matches = hoistFrom(lateral.matches(inner, condition));
    return lateral.join(type.projectsRight() ? matches : Existence.of(matches), type);
  }

  /** The right side's rows with their matches or, for ANTI, only those that have none. */
  private static RelNode fromRight(Join join, JoinRelType type) {
    int leftWidth = Trees.width(join.getLeft());
    int rightWidth = Trees.width(join.getRight());
    List<RexNode> right = Trees.columns(join.getRight());
    List<RexNode> swapped =
        Trees.concat(RexUtil.shift(Trees.columns(join.getLeft()), rightWidth), right);
    RelNode rows =
        loop(join.getRight(), join.getLeft(), type, Trees.substitute(join.getCondition(), swapped));
    List<RexNode> left =
        type.projectsRight()
            ? Util.skip(Trees.columns(rows), rightWidth)
            : Trees.columns(join).subList(0, leftWidth).stream()
                .<RexNode>map(
                    column -> join.getCluster().getRexBuilder().makeNullLiteral(column.getType()))
                .toList();
    return Trees.projectAs(join, rows, Trees.concat(left, right));
  }

  /** The arguments of a function in FROM are computed in a row beside it. */
  private static RelNode ofLeaf(RelNode leaf) {
    RexBuilder rexBuilder = leaf.getCluster().getRexBuilder();
    ExtraColumns extra = new ExtraColumns(LogicalValues.createOneRow(leaf.getCluster()));
    Map<RexNode, RexNode> values = new HashMap<>();
    Plans.expressions(leaf).forEach(call -> values.put(call, extra.hoist(call)));
    Lateral lateral = new Lateral(extra.rows());
    RelNode call =
        leaf.accept(
            new RexShuttle() {
              @Override
              public RexNode visitCall(RexCall argument) {
                return Trees.typed(
                    rexBuilder,
                    argument.getType(),
                    lateral.fromLeft(values.getOrDefault(argument, argument)));
              }
            });
    RelNode rows = lateral.join(call, JoinRelType.INNER);
    return Trees.projectAs(leaf, rows, Util.last(Trees.columns(rows), Trees.width(leaf)));
  }
}
