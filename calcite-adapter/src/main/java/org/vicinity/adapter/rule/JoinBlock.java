package org.vicinity.adapter.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.vicinity.adapter.codegen.Volatility;
import org.vicinity.adapter.rel.IndexScan;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.rel.SourcePlanner;

/**
 * A tree of inner joins, filters and projections, flattened so that every spelling of a query looks
 * alike. Its expressions refer to the columns of all its tables, side by side.
 *
 * @param tables the inputs in the order written: scans, and whatever cannot be flattened
 * @param conditions the terms of all filters and joins, innermost first
 */
record JoinBlock(List<RelNode> tables, List<RexNode> conditions, List<RexNode> outputs) {
  /** Nested projections can double an expression's size at each level. */
  private static final int MAX_EXPRESSION_NODES = 2000;

  static JoinBlock of(RelNode node) {
    return of(node, ImmutableBitSet.of());
  }

  /** A row with NULL in one of the {@code required} columns is dropped further up. */
  private static JoinBlock of(RelNode node, ImmutableBitSet required) {
    if (node instanceof Project project
        && !project.containsOver()
        && project.getProjects().stream().noneMatch(Volatility::isVolatile)) {
      List<RexNode> values = required.asList().stream().map(project.getProjects()::get).toList();
      JoinBlock input = of(project.getInput(), Nulls.requiredForValues(values));
      List<RexNode> outputs = project.getProjects().stream().map(input::inline).toList();
      if (outputs.stream().allMatch(output -> output.nodeCount() <= MAX_EXPRESSION_NODES)) {
        return new JoinBlock(input.tables, input.conditions, outputs);
      }
    } else if (node instanceof Filter filter && !Volatility.isVolatile(filter.getCondition())) {
      RexNode condition = filter.getCondition();
      return of(filter.getInput(), required.union(Nulls.requiredBy(condition))).where(condition);
    } else if (node instanceof Join join
        && isInner(join, required)
        && join.getVariablesSet().isEmpty()
        && !Volatility.isVolatile(join.getCondition())) {
      ImmutableBitSet below = required.union(Nulls.requiredBy(join.getCondition()));
      int width = join.getLeft().getRowType().getFieldCount();
      return of(join.getLeft(), below.get(0, width))
          .beside(of(join.getRight(), below.except(ImmutableBitSet.range(width)).shift(-width)))
          .where(join.getCondition());
    }
    RexBuilder rexBuilder = node.getCluster().getRexBuilder();
    return new JoinBlock(
        List.of(node), List.of(), List.copyOf(rexBuilder.identityProjects(node.getRowType())));
  }

  /** Whether no row that the join fills with NULL is left in the end. */
  private static boolean isInner(Join join, ImmutableBitSet required) {
    JoinRelType type = join.getJoinType();
    int width = join.getLeft().getRowType().getFieldCount();
    boolean needsLeft = required.intersects(ImmutableBitSet.range(width));
    boolean needsRight = required.length() > width;
    return switch (type) {
      case INNER -> true;
      // A scalar sub-query arrives as a left join, but always has a row to match.
      case LEFT ->
          needsRight || (join.getCondition().isAlwaysTrue() && of(join.getRight()).isOneRow());
      case RIGHT -> needsLeft;
      case FULL -> needsLeft && needsRight;
      default -> false;
    };
  }

  private boolean isOneRow() {
    return conditions.isEmpty()
        && tables.stream()
            .allMatch(
                table ->
                    table instanceof Aggregate total
                        && total.getGroupCount() == 0
                        && Aggregate.isSimple(total));
  }

  /** Restates an expression of the outputs in terms of the tables. */
  RexNode inline(RexNode expression) {
    return RexNodes.replaceColumns(expression, column -> outputs.get(column.getIndex()));
  }

  private JoinBlock where(RexNode condition) {
    List<RexNode> all = new ArrayList<>(conditions);
    RelOptUtil.conjunctions(inline(condition)).forEach(term -> addTerm(term, all));
    return new JoinBlock(tables, all, outputs);
  }

  /** Calcite simplifies these away in a filter, but not in a join. */
  private static void addTerm(RexNode term, List<RexNode> terms) {
    List<RexNode> operands = term instanceof RexCall call ? call.getOperands() : List.of();
    if (term.isA(SqlKind.IS_TRUE) || (term.isA(SqlKind.EQUALS) && operands.get(1).isAlwaysTrue())) {
      RelOptUtil.conjunctions(operands.get(0)).forEach(inner -> addTerm(inner, terms));
    } else {
      terms.add(term);
    }
  }

  private JoinBlock beside(JoinBlock right) {
    int shift = firstColumn(tables.size());
    return new JoinBlock(
        concat(tables, right.tables),
        concat(conditions, RexUtil.shift(right.conditions, shift)),
        concat(outputs, RexUtil.shift(right.outputs, shift)));
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** The same block with the product of its tables as its one table. */
  JoinBlock asOneTable() {
    return new JoinBlock(List.of(productOf(tables)), conditions, outputs);
  }

  static RelNode productOf(List<RelNode> tables) {
    RexNode always = tables.get(0).getCluster().getRexBuilder().makeLiteral(true);
    return tables.stream()
        .reduce(
            (left, right) ->
                LogicalJoin.create(left, right, List.of(), always, Set.of(), JoinRelType.INNER))
        .orElseThrow();
  }

  RelOptCluster cluster() {
    return tables.get(0).getCluster();
  }

  RexBuilder rexBuilder() {
    return cluster().getRexBuilder();
  }

  int firstColumn(int table) {
    return tables.subList(0, table).stream().mapToInt(t -> t.getRowType().getFieldCount()).sum();
  }

  ImmutableBitSet columnsOf(int table) {
    return ImmutableBitSet.range(firstColumn(table), firstColumn(table + 1));
  }

  /** Whether an expression reads this table and no other, nor any enclosing query's row. */
  boolean isOf(int table, RexNode expression) {
    ImmutableBitSet used = RexNodes.columns(expression);
    return !used.isEmpty()
        && columnsOf(table).contains(used)
        && !RexUtil.containsCorrelation(expression);
  }

  /** The conditions on one table alone. */
  List<RexNode> conditionsOf(int table) {
    return conditions.stream().filter(condition -> isOf(table, condition)).toList();
  }

  /** The conditions that read a table, and no columns but its own and the known ones. */
  List<RexNode> conditionsOn(int table, ImmutableBitSet known) {
    ImmutableBitSet own = columnsOf(table);
    ImmutableBitSet readable = known.union(own);
    return conditions.stream()
        .filter(
            condition -> {
              ImmutableBitSet used = RexNodes.columns(condition);
              return used.intersects(own) && readable.contains(used);
            })
        .toList();
  }

  /** Some columns of the rows of one table that pass a filter, all in the block's numbering. */
  Project select(int table, List<RexNode> filter, List<Integer> columns) {
    int first = firstColumn(table);
    RelNode rows = filtered(tables.get(table), RexUtil.shift(filter, -first));
    List<RelDataTypeField> fields =
        columns.stream().map(c -> rows.getRowType().getFieldList().get(c - first)).toList();
    return LogicalProject.create(
        rows,
        List.of(),
        fields.stream().map(field -> new RexInputRef(field.getIndex(), field.getType())).toList(),
        fields.stream().map(RelDataTypeField::getName).toList(),
        Set.of());
  }

  static RelNode filtered(RelNode rows, List<RexNode> conditions) {
    return conditions.isEmpty()
        ? rows
        : LogicalFilter.create(
            rows, RexUtil.composeConjunction(rows.getCluster().getRexBuilder(), conditions));
  }

  /** Computes the outputs from rows that hold the columns in {@code layout}. */
  RelNode project(RelNode rows, List<Integer> layout, RelDataType rowType) {
    List<RexNode> typed = new ArrayList<>();
    for (RexNode output : RexNodes.renumber(outputs, layout)) {
      RelDataType type = rowType.getFieldList().get(typed.size()).getType();
      typed.add(
          output.getType().equals(type)
              ? output
              : rexBuilder().makeAbstractCast(type, output, false));
    }
    return LogicalProject.create(rows, List.of(), typed, rowType, Set.of());
  }

  /** For a block of one table: its rows, with another node in that table's place. */
  RelNode over(RelNode table, RelDataType rowType) {
    return project(filtered(table, conditions), columnsOf(0).asList(), rowType);
  }

  /**
   * Whether one index of a table can serve a whole statement. A rule's result is not indexed again.
   */
  boolean isIndexable(int table) {
    RelNode rows = tables.get(table);
    return RelOptUtil.getVariablesUsed(rows).isEmpty()
        && !Plans.contains(rows, IndexScan.class::isInstance)
        && SourcePlanner.of(cluster()).canPlan(rows);
  }
}
