package org.vicinity.engine.subquery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.schema.SqlTable;

/**
 * Makes joins of the loops whose right side uses the left row only in ways that plainly allow it.
 * Joins run on batches and all cores. Every other loop stays, and {@link Loops} speeds it up.
 */
public final class Decorrelator {
  /** The aggregates that are NULL over no rows. COUNT is 0. */
  private static final Set<SqlKind> NULL_IF_EMPTY =
      Set.of(SqlKind.SUM, SqlKind.MIN, SqlKind.MAX, SqlKind.AVG);

  private final Correlate loop;
  private final RelNode left;
  private final RexBuilder rexBuilder;

  private Decorrelator(Correlate loop) {
    this.loop = loop;
    left = loop.getLeft();
    rexBuilder = loop.getCluster().getRexBuilder();
  }

  /** A loop also stays if some node of its right side {@code searchesIndex} for each row. */
  public static RelNode apply(RelNode plan, Predicate<RelNode> searchesIndex) {

    RelNode node = Trees.mapInputs(plan, input -> apply(input, searchesIndex));
    return node instanceof Correlate loop
            && RelOptUtil.getVariablesUsed(loop.getRight()).contains(loop.getCorrelationId())
            && !Plans.contains(loop.getRight(), searchesIndex)
        ? new Decorrelator(loop).asJoin().orElse(loop)
        : node;
  }

  private Optional<RelNode> asJoin() {
    if (!loop.getJoinType().projectsRight()) {
      return Existence.testedBy(loop.getRight())
          .flatMap(test -> semiJoin(PulledUp.of(test.getInput())));
    }
    if (loop.getRight() instanceof RowRelay check && check.step() instanceof OneRow) {
      return Optional.of(PulledUp.of(check.getInput()))
          .filter(Decorrelator::isFoundByKey)
          .flatMap(this::leftJoin);
    }
    PulledUp right = PulledUp.of(loop.getRight());
    if (Trees.isCorrelated(right.rows())) {
      return right.rows() instanceof Aggregate total && right.conditions().isEmpty()
          ? joinToGroups(total, right.outputs())
          : Optional.empty();
    }
    return loop.getJoinType() == JoinRelType.INNER
        ? Optional.of(innerJoin(right))
        : leftJoin(right);
  }

  /** Whether a table's primary key must equal an outer value, so that one row matches at most. */
  private static boolean isFoundByKey(PulledUp right) {
    SqlTable table =
        Plans.tableOf(right.rows() instanceof Filter filter ? filter.getInput() : right.rows());
    return table != null
        && right.joinKeys().orElse(List.of()).stream()
            .anyMatch(
                key ->
                    key.inner() instanceof RexInputRef column
                        && table.keyColumn().equals(OptionalInt.of(column.getIndex())));
  }

  /** With any other condition the loop is better, as it stops at a row's first match. */
  private Optional<RelNode> semiJoin(PulledUp right) {
    return right
        .joinKeys()
        .map(keys -> joinOn(keys, withKeys(right.rows(), List.of(), keys), 0, loop.getJoinType()));
  }

  private RelNode innerJoin(PulledUp right) {
    RelNode join =
        Trees.join(
            left,
            right.rows(),
            JoinRelType.INNER,
            right.conditions().stream().map(this::overJoin).toList());
    return Trees.projectAs(
        loop,
        join,
        Trees.concat(Trees.columns(left), right.outputs().stream().map(this::overJoin).toList()));
  }

  private Optional<RelNode> leftJoin(PulledUp right) {
    return keysIfSafe(right)
        .map(
            keys ->
                joinOn(
                    keys,
                    withKeys(right.rows(), right.outputs(), keys),
                    right.outputs().size(),
                    JoinRelType.LEFT))
        .map(join -> Trees.projectAs(loop, join, Trees.columns(join)));
  }

  /**
   * An aggregate of the rows with one key is a row of the aggregate that is grouped by that key.
   */
  private Optional<RelNode> joinToGroups(Aggregate total, List<RexNode> outputs) {
    boolean isPlain =
        total.getGroupCount() == 0
            && total.getGroupSets().size() == 1
            && total.getAggCallList().stream()
                .map(call -> call.getAggregation().getKind())
                .allMatch(kind -> kind == SqlKind.COUNT || NULL_IF_EMPTY.contains(kind));
    PulledUp input = PulledUp.of(total.getInput());
    return keysIfSafe(input)
        .filter(keys -> isPlain)
        .map(
            keys -> {
              RelNode join =
                  joinOn(
                      keys,
                      grouped(total, withKeys(input.rows(), input.outputs(), keys), keys.size()),
                      0,
                      JoinRelType.LEFT);
              List<RexNode> values = totalsIn(join, total);
              RexShuttle leftColumns = leftColumns();
              return Trees.projectAs(
                  loop,
                  join,
                  Trees.concat(
                      Trees.columns(left),
                      outputs.stream()
                          .map(output -> Trees.substitute(output, values).accept(leftColumns))
                          .toList()));
            });
  }

  private static RelNode grouped(Aggregate total, RelNode rows, int keyCount) {
    List<AggregateCall> calls =
        total.getAggCallList().stream()
            .map(call -> call.adaptTo(rows, call.getArgList(), call.filterArg, true, false))
            .toList();
    return LogicalAggregate.create(
        rows,
        List.of(),
        ImmutableBitSet.range(Trees.width(rows) - keyCount, Trees.width(rows)),
        null,
        calls);
  }

  private List<RexNode> totalsIn(RelNode join, Aggregate total) {
    List<RexNode> values = new ArrayList<>();
    for (RexNode column : Util.last(Trees.columns(join), Trees.width(total))) {
      AggregateCall call = total.getAggCallList().get(values.size());
      RexNode value =
          call.getAggregation().getKind() == SqlKind.COUNT
              ? rexBuilder.makeCall(
                  SqlStdOperatorTable.CASE,
                  rexBuilder.makeCall(SqlStdOperatorTable.IS_NULL, column),
                  rexBuilder.makeZeroLiteral(call.getType()),
                  column)
              : column;
      values.add(Trees.typed(rexBuilder, call.getType(), value));
    }
    return values;
  }

  /** A join computes the outputs of rows that no left row asks for, so they must not fail. */
  private static Optional<List<KeyEquality>> keysIfSafe(PulledUp right) {
    return right
        .joinKeys()
        .filter(
            keys ->
                right.outputs().stream()
                    .noneMatch(
                        output -> RexUtil.containsCorrelation(output) || Trees.mayFail(output)));
  }

  private static RelNode withKeys(RelNode rows, List<RexNode> outputs, List<KeyEquality> keys) {
    return LogicalProject.create(
        rows,
        List.of(),
        Trees.concat(outputs, keys.stream().map(KeyEquality::inner).toList()),
        (List<String>) null,
        Set.of());
  }

  private RelNode joinOn(List<KeyEquality> keys, RelNode right, int firstKey, JoinRelType type) {
    List<RexNode> equalities = new ArrayList<>();
    for (KeyEquality key : keys) {
      RexNode column = rexBuilder.makeInputRef(right, firstKey + equalities.size());
      equalities.add(
          overJoin(rexBuilder.makeCall(SqlStdOperatorTable.EQUALS, key.outer(), column)));
    }
    return Trees.join(left, right, type, equalities);
  }

  /** Restates an expression of the right side in terms of both sides' columns. */
  private RexNode overJoin(RexNode expression) {
    return RexUtil.shift(expression, Trees.width(left)).accept(leftColumns());
  }

  private RexShuttle leftColumns() {
    return Lateral.replacingRow(
        loop.getCorrelationId(), column -> rexBuilder.makeInputRef(left, column));
  }
}
