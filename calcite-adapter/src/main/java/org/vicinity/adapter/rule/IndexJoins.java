package org.vicinity.adapter.rule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.PairProgram;
import org.vicinity.adapter.index.Locator;
import org.vicinity.adapter.index.SearchableRows;
import org.vicinity.adapter.rel.ColumnNames;
import org.vicinity.adapter.rel.IndexScan;
import org.vicinity.adapter.rel.Operands;
import org.vicinity.adapter.rel.PlannedSource;
import org.vicinity.adapter.rel.PointSearch;
import org.vicinity.adapter.rel.SourcePlanner;

/** Builds the plan for a {@link JoinOrder}, one table at a time. */
final class IndexJoins {
  private final JoinBlock block;
  private final RexBuilder rexBuilder;

  /** The conditions that the plan does not apply yet. */
  private final List<RexNode> pending;

  /** The block's columns that the plan holds so far. */
  private final List<Integer> layout = new ArrayList<>();

  private IndexJoins(JoinBlock block) {
    this.block = block;
    this.rexBuilder = block.rexBuilder();
    this.pending = new ArrayList<>(block.conditions());
  }

  static RelNode plan(JoinOrder order, RelDataType rowType) {
    IndexJoins builder = new IndexJoins(order.block());
    RelNode plan = null;
    for (JoinOrder.Step step : order.steps()) {
      IndexSearch search = step.search();
      plan =
          search == null
              ? builder.joinPlainly(plan, step.table())
              : builder.joinBySearch(plan, step.table(), search);
    }
    return order.block().project(requireNonNull(plan), builder.layout, rowType);
  }

  private RelNode joinPlainly(@Nullable RelNode left, int table) {
    RelNode right = read(table, block.conditionsOf(table));
    List<RexNode> conditions = takeConditions();
    if (left == null) {
      return JoinBlock.filtered(right, conditions);
    }
    RexNode condition = RexUtil.composeConjunction(rexBuilder, conditions);
    return LogicalJoin.create(left, right, List.of(), condition, Set.of(), JoinRelType.INNER);
  }

  private RelNode joinBySearch(@Nullable RelNode left, int table, IndexSearch search) {
    // One search filters few rows, and an index of the whole table serves every other filter too.
    Project rows = read(table, search.perRow() ? block.conditionsOf(table) : List.of());
    RelNode indexed = withColumns(rows, search.forEach());
    OuterRow outer = left == null ? null : new OuterRow(left);
    UnaryOperator<RexNode> seen = outer == null ? UnaryOperator.identity() : outer::seenFromRight;
    List<RexNode> conditions = new ArrayList<>(takeConditions());
    if (search.perRow()) {
      // As in a hash join, a pair that fails an equality is never measured.
      conditions.sort(Comparator.comparing(condition -> !condition.isA(SqlKind.EQUALS)));
    }
    conditions.replaceAll(seen);
    RelNode scan =
        scan(indexed, search, conditions, value -> seen.apply(RexNodes.renumber(value, layout)));
    return outer == null ? scan : outer.join(scan, JoinRelType.INNER);
  }

  /** Appends values to the last table's rows, for its index alone. */
  private RelNode withColumns(Project select, List<RexNode> values) {
    if (values.isEmpty()) {
      return select;
    }

    List<Integer> own = Util.last(layout, select.getProjects().size());
    List<RexNode> columns = new ArrayList<>(select.getProjects());
    RexNodes.renumber(values, own)
        .forEach(value -> columns.add(RelOptUtil.pushPastProject(value, select)));
    List<@Nullable String> names = new ArrayList<>(select.getRowType().getFieldNames());
    values.forEach(value -> names.add(null));
    layout.addAll(Collections.nCopies(values.size(), -1));
    return LogicalProject.create(select.getInput(), List.of(), columns, names, Set.of());
  }

  /** Reads the columns of a table that anything but its own filter needs. */
  private Project read(int table, List<RexNode> filter) {
    pending.removeAll(filter);
    ImmutableBitSet needed =
        RexNodes.columns(pending)
            .union(RexNodes.columns(block.outputs()))
            .intersect(block.columnsOf(table));
    // Calcite has no rows of no columns.
    List<Integer> columns = needed.isEmpty() ? List.of(block.firstColumn(table)) : needed.asList();
    layout.addAll(columns);
    return block.select(table, filter, columns);
  }

  /** The pending conditions that the columns so far can settle, in terms of the layout. */
  private List<RexNode> takeConditions() {
    List<RexNode> ready =
        pending.stream()
            .filter(condition -> layout.containsAll(RexNodes.columns(condition).asList()))
            .toList();
    pending.removeAll(ready);
    return RexNodes.renumber(ready, layout);
  }

  /** {@code local} restates the block's expressions in terms of {@code rows} and the outer row. */
  private RelNode scan(
      RelNode rows, IndexSearch search, List<RexNode> conditions, UnaryOperator<RexNode> local) {
    RelDataType rowType = rows.getRowType();
    Probe probe = search.probe();
    Distance distance = probe.distance();
    List<RexNode> place = distance.from().stream().map(local).toList();
    List<RexNode> centre = distance.to().stream().map(local).toList();
    RexNode radius = probe.radius() == null ? null : local.apply(probe.radius());
    Map<String, String> terms = new LinkedHashMap<>();
    boolean emptyIsNowhere =
        distance.author() != Distance.Author.CALCITE || probe.contact() != null;
    Locator locator = new Locator(distance.metric(), emptyIsNowhere, place, rowType, rexBuilder);
    terms.put("metric", locator.toString());
    terms.put("place", ColumnNames.show(place, rowType));
    terms.put("centre", ColumnNames.show(centre, rowType));
    List<RexNode> hints = new ArrayList<>(centre);
    hints.add(radius == null ? RexNodes.infinity(rexBuilder) : radius);
    if (radius != null) {
      terms.put("radius", radius.toString());
    }
    List<Integer> groupColumns = new ArrayList<>();
    for (IndexSearch.Equality equality : search.equalities()) {
      int column = ((RexInputRef) local.apply(equality.column())).getIndex();
      groupColumns.add(column);
      hints.add(local.apply(equality.value()));
      terms.merge("grouped_by", rowType.getFieldNames().get(column), (a, b) -> a + ", " + b);
    }
    int width = rowType.getFieldCount();
    List<Integer> eachColumns = Util.range(width - search.forEach().size(), width);
    if (!eachColumns.isEmpty()) {
      terms.put(
          "for_each", ColumnNames.show(search.forEach().stream().map(local).toList(), rowType));
    }
    Operands operands = new Operands(rexBuilder);
    Demand demand = search.nearest();
    if (demand != null) {
      terms.put("k", demand.describeLimit());
    }
    RexNode filter = RexUtil.composeConjunction(rexBuilder, conditions);
    if (!conditions.isEmpty()) {
      terms.put("filter", ColumnNames.show(filter, rowType));
    }
    List<RexNode> unsettled = new ArrayList<>(conditions);
    if (probe.condition() != null) {
      unsettled.remove(local.apply(probe.condition()));
    }
    PairProgram all = operands.filter(rowType, filter);
    PairProgram rest =
        unsettled.isEmpty()
            ? null
            : unsettled.equals(conditions)
                ? all
                : operands.filter(rowType, RexUtil.composeConjunction(rexBuilder, unsettled));

    PlannedSource input = SourcePlanner.of(block.cluster()).plan(rows);
    PointSearch reader =
        new PointSearch(
            operands.input(input),
            new SearchableRows.Recipe(locator, groupColumns, eachColumns),
            operands.program(hints),
            centre.size(),
            probe.bound(),
            probe.contact(),
            new PointSearch.Conditions(all, rest),
            demand == null ? null : nearest(demand, operands, local),
            operands.kinds());
    boolean runsOnce = !search.perRow();
    String name =
        probe.contact() != null ? "BoxSearch" : demand == null ? "RadiusSearch" : "NearestSearch";
    return new IndexScan(
        block.cluster(),
        new IndexScan.Definition(
            name,
            rowType,
            List.of(input),
            terms,
            execution -> reader.open(execution, runsOnce),
            runsOnce ? null : reader),
        operands.list());
  }

  private PointSearch.Nearest nearest(
      Demand demand, Operands operands, UnaryOperator<RexNode> local) {
    List<Demand.Key> keys = demand.keys();
    PointSearch.TieBreak tieBreak = null;
    if (keys.size() > 1
        && local.apply(keys.get(1).value()) instanceof RexInputRef column
        && (SqlTypeUtil.isIntType(column.getType()) || SqlTypeUtil.isDate(column.getType()))) {
      tieBreak =
          new PointSearch.TieBreak(
              column.getIndex(), keys.get(1).ascending(), keys.get(1).nullsFirst());
    }
    return new PointSearch.Nearest(
        demand.limit(operands),
        !keys.isEmpty() && keys.get(0).nullsFirst(),
        keys.size() > 1 && demand.ties() == PointSearch.Ties.CUT
            ? PointSearch.Ties.KEPT
            : demand.ties(),
        tieBreak,
        demand.distance(rexBuilder).map(Distance::isExact).orElse(true));
  }
}
