package org.vicinity.adapter.rule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.vicinity.adapter.codegen.Volatility;
import org.vicinity.adapter.rel.PointSearch.Ties;

/**
 * A filter that keeps the first rows of each partition of a window: ROW_NUMBER in a sub-query,
 * QUALIFY or DISTINCT ON. The window stays in the plan, and has the last word. Rows that the filter
 * would drop come after all that it keeps, so no kept row's rank depends on them.
 *
 * @param above the filter, whose one table is the projection with the window
 * @param demand in terms of that projection's input
 */
record Ranking(JoinBlock above, Project window, Demand demand) {
  private static final Map<SqlKind, Ties> RANKS =
      Map.of(
          SqlKind.ROW_NUMBER,
          Ties.CUT,
          SqlKind.RANK,
          Ties.KEPT,
          SqlKind.DENSE_RANK,
          Ties.COUNTED_ONCE);

  static Optional<Ranking> of(RelNode node) {
    if (!(node instanceof Filter)) {
      return Optional.empty();
    }
    JoinBlock above = JoinBlock.of(node);
    if (above.tables().size() != 1
        || !(above.tables().get(0) instanceof Project window)
        || !window.containsOver()
        || window.getProjects().stream().anyMatch(Volatility::isVolatile)) {
      return Optional.empty();
    }
    List<RexOver> calls = callsIn(window);
    return above.conditions().stream()
        .map(
            condition ->
                RexNodes.replaceColumns(
                    condition, column -> window.getProjects().get(column.getIndex())))
        .flatMap(condition -> RelOptUtil.conjunctions(condition).stream())
        .flatMap(
            condition ->
                calls.stream()
                    .flatMap(call -> demandOf(condition, call, above.rexBuilder()).stream()))
        .filter(demand -> calls.stream().allMatch(call -> needsOnlyFirstRows(call, demand)))
        .findFirst()
        .map(demand -> new Ranking(above, window, demand));
  }

  /** The filter's rows, given another input for the window. */
  RelNode over(RelNode input, RelDataType rowType) {
    return above.over(window.copy(window.getTraitSet(), List.of(input)), rowType);
  }

  private static List<RexOver> callsIn(Project window) {
    List<RexOver> calls = new ArrayList<>();
    window.accept(
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver call) {
            calls.add(call);
            return call;
          }
        });
    return calls;
  }

  private static Optional<Demand> demandOf(RexNode condition, RexOver call, RexBuilder rexBuilder) {
    List<RexNode> partition = call.getWindow().partitionKeys;
    Ties ties = RANKS.get(call.getKind());
    if (ties != null) {
      return limitOn(call, condition, rexBuilder)
          .map(count -> Demand.first(count, partition, keysOf(call), ties, rexBuilder));
    }
    if (!isLeastOfPartition(call)) {
      return Optional.empty();
    }
    RexNode value = call.getOperands().get(0);
    return Comparison.impliedBy(condition, rexBuilder).stream()
        .filter(sides -> sides.lesser().equals(value) && sides.greater().equals(call))
        .findAny()
        .map(
            isLeast ->
                Demand.first(
                    Demand.count(1, rexBuilder),
                    partition,
                    List.of(Demand.Key.leastOf(value)),
                    Ties.KEPT,
                    rexBuilder));
  }

  /** The greatest rank for which a condition can hold. */
  private static Optional<RexNode> limitOn(RexOver rank, RexNode condition, RexBuilder rexBuilder) {
    List<RexNode> cases =
        RelOptUtil.disjunctions(RexUtil.expandSearch(rexBuilder, null, condition));
    List<RexNode> limits = new ArrayList<>();
    for (RexNode each : cases) {
      Comparison.impliedBy(each, rexBuilder).stream()
          .filter(sides -> RexNodes.withoutWidening(sides.lesser()).equals(rank))
          .filter(sides -> isCount(sides.greater()))
          .findFirst()
          .ifPresent(sides -> limits.add(lastAllowed(sides, rexBuilder)));
    }
    boolean canCompare =
        limits.size() == 1
            || limits.stream().allMatch(limit -> RexNodes.literal(limit).isPresent());
    return limits.size() == cases.size() && canCompare
        ? limits.stream()
            .max(Comparator.comparingDouble(limit -> RexNodes.literal(limit).orElse(0)))
        : Optional.empty();
  }

  private static boolean isCount(RexNode value) {
    return SqlTypeUtil.isExactNumeric(value.getType())
        && !RexNodes.varies(value)
        && !RexOver.containsOver(value);
  }

  private static RexNode lastAllowed(Comparison sides, RexBuilder rexBuilder) {
    OptionalDouble literal = RexNodes.literal(sides.greater());
    if (literal.isEmpty()) {
      return RexNodes.asDouble(rexBuilder, sides.greater());
    }
    double limit = literal.getAsDouble();
    return Demand.count(
        (long) Math.max(0, sides.strict() ? Math.ceil(limit) - 1 : limit), rexBuilder);
  }

  private static List<Demand.Key> keysOf(RexOver call) {
    return call.getWindow().orderKeys.stream()
        .map(
            key ->
                new Demand.Key(
                    key.left,
                    !key.getDirection().isDescending(),
                    key.getNullDirection() == RelFieldCollation.NullDirection.FIRST))
        .toList();
  }

  private static boolean isLeastOfPartition(RexOver call) {
    RexWindow frame = call.getWindow();
    return call.getKind() == SqlKind.MIN
        && frame.getLowerBound().isUnboundedPreceding()
        && frame.getUpperBound().isUnboundedFollowing()
        && frame.getExclude() == RexWindowExclusion.EXCLUDE_NO_OTHER;
  }

  /** Whether a call has the same value in the demanded rows if the others are left out. */
  private static boolean needsOnlyFirstRows(RexOver call, Demand demand) {
    List<RexNode> partition =
        call.getWindow().partitionKeys.stream().filter(RexNodes::varies).toList();
    if (!Set.copyOf(partition).equals(Set.copyOf(demand.partition()))) {
      return false;
    }
    return isLeastOfPartition(call)
        ? demand.keys().indexOf(Demand.Key.leastOf(call.getOperands().get(0))) == 0
        : RANKS.containsKey(call.getKind()) && keysOf(call).equals(demand.keys());
  }
}
