package org.vicinity.engine.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.adapter.enumerable.EnumerableHashJoin;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelHomogeneousShuttle;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinInfo;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Util;

/** Reshapes a physical plan to avoid a fault in the code that Calcite would generate for it. */
final class Repairs extends RelHomogeneousShuttle {
  private Repairs() {}

  static RelNode apply(RelNode physical) {
    return physical.accept(new Repairs());
  }

  @Override
  public RelNode visit(RelNode original) {
    RelNode node = visitChildren(original);
    if (node instanceof Sort sort
        && sort.getCollation().getKeys().size() == 1
        && SqlTypeUtil.isApproximateNumeric(sort.getSortExps().get(0).getType())) {
      return withTwoKeys(sort);
    } else if (node instanceof SetOp && !(node instanceof Union union && union.all)) {
      List<Integer> columns = Util.range(width(node));
      return node.copy(
          node.getTraitSet(),
          node.getInputs().stream().map(input -> withOneZero(input, columns)).toList());
    } else if (node instanceof EnumerableHashJoin join) {
      JoinInfo keys = join.analyzeCondition();
      return node.copy(
          node.getTraitSet(),
          List.of(
              withOneZero(join.getLeft(), keys.leftKeys),
              withOneZero(join.getRight(), keys.rightKeys)));
    }
    return node;
  }

  /** A lone key is compared as a BigDecimal, which is slow, and fails for NaN and infinity. */
  private static RelNode withTwoKeys(Sort sort) {
    RelFieldCollation key = sort.getCollation().getFieldCollations().get(0);
    RelCollation twice = RelCollations.of(key, key.withFieldIndex(width(sort)));
    return firstColumns(
        sort.copy(sort.getTraitSet(), repeating(sort.getInput(), key.getFieldIndex()), twice),
        width(sort));
  }

  /** Hash tables tell -0.0 from 0.0. Adding 0.0 turns the one into the other. */
  private static RelNode withOneZero(RelNode input, List<Integer> keys) {
    RexBuilder rexBuilder = input.getCluster().getRexBuilder();
    List<RexNode> columns = new ArrayList<>(rexBuilder.identityProjects(input.getRowType()));
    for (int key : keys) {
      RelDataType type = columns.get(key).getType();
      if (SqlTypeUtil.isApproximateNumeric(type)) {
        columns.set(
            key,
            rexBuilder.makeCall(
                type,
                SqlStdOperatorTable.PLUS,
                List.of(columns.get(key), rexBuilder.makeZeroLiteral(type))));
      }
    }
    return RexUtil.isIdentity(columns, input.getRowType()) ? input : project(input, columns);
  }

  /** The input with one of its columns again at the end. */
  private static RelNode repeating(RelNode input, int column) {
    return choose(input, IntStream.concat(IntStream.range(0, width(input)), IntStream.of(column)));
  }

  private static RelNode firstColumns(RelNode input, int count) {
    return choose(input, IntStream.range(0, count));
  }

  private static RelNode choose(RelNode input, IntStream columns) {
    return project(
        input, columns.mapToObj(column -> RexInputRef.of(column, input.getRowType())).toList());
  }

  private static RelNode project(RelNode input, List<? extends RexNode> columns) {
    return EnumerableCalc.create(
        input,
        RexProgram.create(
            input.getRowType(),
            columns,
            null,
            (List<String>) null,
            input.getCluster().getRexBuilder()));
  }

  private static int width(RelNode node) {
    return node.getRowType().getFieldCount();
  }
}
