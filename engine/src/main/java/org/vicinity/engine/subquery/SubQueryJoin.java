package org.vicinity.engine.subquery;

import static org.apache.calcite.sql.fun.SqlStdOperatorTable.CASE;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.EQUALS;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.IS_NOT_FALSE;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.IS_TRUE;
import static org.apache.calcite.sql.fun.SqlStdOperatorTable.SINGLE_VALUE;

import java.util.List;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Collect;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.Util;

/**
 * Joins one sub-query to the rows that use it, by its definition: it runs for each row, and is
 * summed up in at most one row. IN is {@code = ANY}, and ALL arrives as NOT ANY.
 */
final class SubQueryJoin {
  /** The joined rows, and the sub-query's value in terms of them. */
  record Valued(RelNode rows, RexNode value, boolean isOfEveryRow) {}

  /** At most one row, and the value that follows from its columns, which are NULL without it. */
  private record Summary(RelNode row, Function<List<RexNode>, RexNode> value) {}

  private final RelNode outer;
  private final Lateral lateral;
  private final SqlOperator form;
  private final RelNode plan;
  private final List<RexNode> compared;
  private final RelBuilder builder;

  SubQueryJoin(RelNode outer, SubQuery query, List<RexNode> operands) {
    this.outer = outer;
    lateral = new Lateral(outer);
    form = query.form();
    compared = query.compared(operands);
    plan = Hoisting.apply(query.planFor(operands.stream().map(lateral::fromLeft).toList()));
    builder = Trees.builder(plan);
  }

  static boolean isTest(SubQuery query) {
    return query.form().getKind() == SqlKind.EXISTS || query.form().getKind() == SqlKind.IN;
  }

  /** The outer rows for which EXISTS or IN is true, or those for which it is false. */
  RelNode rowsWhere(boolean truth) {
    RelNode witnesses =
        form.getKind() == SqlKind.EXISTS
            ? plan
            : Trees.filter(plan, truth ? List.of(comparison()) : mayBeTrue());
    return join(Existence.of(witnesses), truth ? JoinRelType.SEMI : JoinRelType.ANTI);
  }

  /** A sub-query that may fail runs only for the rows that {@code reached} is true of. */
  Valued value(RelDataType type, RexNode reached) {
    Summary summary = summary();
    boolean isGated = !reached.isAlwaysTrue() && Trees.mayFail(summary.row);
    RelNode rows = join(isGated ? gated(summary.row, reached) : summary.row, JoinRelType.LEFT);
    RexNode value = summary.value.apply(Util.skip(Trees.columns(rows), Trees.width(outer)));
    if (SqlTypeUtil.isBoolean(type) && !type.isNullable()) {
      value = builder.call(IS_TRUE, value);
    }
    return new Valued(rows, Trees.typed(builder.getRexBuilder(), type, value), !isGated);
  }

  private RelNode join(RelNode inner, JoinRelType type) {
    return lateral.isReadBy(inner)
        ? lateral.join(inner, type)
        : Trees.join(outer, Existence.stoppingEarly(inner), type, List.of());
  }

  /** A loop over one row or none, as its right side does not start without a left row. */
  private RelNode gated(RelNode inner, RexNode reached) {
    RelNode gate =
        Trees.filter(
            LogicalValues.createOneRow(inner.getCluster()), List.of(lateral.fromLeft(reached)));
    RelNode rows = new Lateral(gate).join(inner, JoinRelType.INNER);
    return Trees.projectAs(inner, rows, Util.skip(Trees.columns(rows)));
  }

  private Summary summary() {
    return switch (form.getKind()) {
      case EXISTS -> new Summary(Existence.of(plan), row -> builder.isNotNull(row.get(0)));
      case UNIQUE -> new Summary(Existence.of(repeatedRows()), row -> builder.isNull(row.get(0)));
      case IN, SOME -> isDecidedByExtremes() ? extremes() : bestComparison();
      case SCALAR_QUERY ->
          new Summary(hasOneRowAtMost(plan) ? plan : singleValue(), row -> row.get(0));
      default -> new Summary(Collect.create(plan, form.getKind(), "elements"), row -> row.get(0));
    };
  }

  /** The spatial rules know by the aggregate that a join always has a row to match. */
  private RelNode singleValue() {
    return lateral.isReadBy(plan)
        ? new RowRelay(plan, OneRow.INSTANCE, List.of())
        : builder
            .aggregate(builder.groupKey(), builder.aggregateCall(SINGLE_VALUE, builder.field(0)))
            .build();
  }

  private static boolean hasOneRowAtMost(RelNode node) {
    if (node instanceof Aggregate total) {
      return total.getGroupCount() == 0 && total.getGroupSets().size() == 1;
    } else if (node instanceof Sort sort
        && sort.fetch instanceof RexLiteral limit
        && RexLiteral.intValue(limit) <= 1) {
      return true;
    } else if (node instanceof LogicalValues values) {
      return values.getTuples().size() <= 1;
    }
    return (node instanceof Project || node instanceof Filter || node instanceof Sort)
        && hasOneRowAtMost(node.getInput(0));
  }

  private RelNode repeatedRows() {
    return builder
        .filter(builder.fields().stream().map(builder::isNotNull).toList())
        .aggregate(builder.groupKey(builder.fields()), builder.count())
        .filter(builder.greaterThan(Util.last(builder.fields()), builder.literal(1)))
        .build();
  }

  /** ANY is true if some row's comparison is, and failing that unknown if some row's is. */
  private Summary bestComparison() {
    if (!Trees.isCorrelated(plan)
        && Trees.columns(plan).stream().allMatch(column -> KeyEquality.canHash(column.getType()))) {
      builder.distinct();
    }
    RexNode rank = builder.call(CASE, comparison(), builder.literal(1), builder.literal(0));
    RelNode best =
        builder
            .filter(mayBeTrue())
            .project(rank)
            .sortLimit(0, 1, builder.desc(builder.field(0)))
            .build();
    return new Summary(
        best,
        row ->
            builder.and(
                builder.isNotNull(row.get(0)),
                builder.or(builder.equals(row.get(0), builder.literal(1)), unknown())));
  }

  private boolean isDecidedByExtremes() {
    return !operator().equals(EQUALS)
        && compared.size() == 1
        && KeyEquality.canHash(builder.field(0).getType());
  }

  /**
   * If {@code <}, {@code <>} or the like holds for some value, it does for the least or greatest.
   */
  private Summary extremes() {
    RexNode column = builder.field(0);
    RelNode totals =
        builder
            .aggregate(
                builder.groupKey(),
                builder.min(column),
                builder.max(column),
                builder.count(column),
                builder.count())
            .build();
    return new Summary(
        totals,
        row ->
            builder.and(
                builder.greaterThan(row.get(3), builder.literal(0)),
                builder.or(
                    compare(operator(), compared.get(0), row.get(0)),
                    compare(operator(), compared.get(0), row.get(1)),
                    builder.and(builder.lessThan(row.get(2), row.get(3)), unknown()))));
  }

  private RexNode unknown() {
    return builder
        .getRexBuilder()
        .makeNullLiteral(builder.getTypeFactory().createSqlType(SqlTypeName.BOOLEAN));
  }

  private SqlOperator operator() {
    return form instanceof SqlQuantifyOperator any
        ? RelOptUtil.op(any.comparisonKind, EQUALS)
        : EQUALS;
  }

  /** How the outer values compare with one row of the plan. */
  private RexNode comparison() {
    return RowComparisons.spellOut(
        operator(),
        compared.stream().map(lateral::fromLeft).toList(),
        Trees.columns(plan),
        (operator, a, b) ->
            operator.getKind().belongsTo(SqlKind.COMPARISON)
                ? compare(operator, a, b)
                : RexUtil.flatten(builder.getRexBuilder(), builder.call(operator, a, b)));
  }

  private List<RexNode> mayBeTrue() {
    return RelOptUtil.conjunctions(comparison()).stream()
        .map(term -> term.getType().isNullable() ? builder.call(IS_NOT_FALSE, term) : term)
        .toList();
  }

  private RexNode compare(SqlOperator operator, RexNode a, RexNode b) {
    RelDataType common =
        builder.getTypeFactory().leastRestrictive(List.of(a.getType(), b.getType()));
    if (common == null
        || a.getType().getSqlTypeName() == b.getType().getSqlTypeName()
        || SqlTypeUtil.isCharacter(common)) {
      return builder.call(operator, a, b);
    }
    RexBuilder rexBuilder = builder.getRexBuilder();
    return builder.call(
        operator, rexBuilder.ensureType(common, a, true), rexBuilder.ensureType(common, b, true));
  }
}
