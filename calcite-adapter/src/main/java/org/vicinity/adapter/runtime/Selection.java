package org.vicinity.adapter.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.storage.Column;
import org.vicinity.adapter.storage.Condition;

/**
 * A filter and a projection of one table. It reads only the columns that it uses, and offers simple
 * comparisons to the table, which may have an index for them.
 */
public final class Selection {
  /** A comparison whose value is known once the parameters are. */
  private record Bound(
      int column, Column type, Condition.Comparison comparison, SqlTypeName valueType) {}

  private final Scannable table;
  private final int[] columns;
  private final RowProgram program;
  private final List<Bound> bounds = new ArrayList<>();
  private final Function<Execution, @Nullable Object[]> boundValues;

  /** The condition and the projections refer to the columns of {@code tableType}. */
  public Selection(
      RexBuilder rexBuilder,
      Scannable table,
      RelDataType tableType,
      RexNode condition,
      List<RexNode> projections) {
    this.table = table;

    // In the order of first use, so that a plain choice of columns needs no copying.
    Set<Integer> used = new LinkedHashSet<>();
    projections.forEach(
        projection -> used.addAll(RelOptUtil.InputFinder.bits(projection).asList()));
    used.addAll(RelOptUtil.InputFinder.bits(condition).asList());
    List<Integer> read = List.copyOf(used);
    columns = read.stream().mapToInt(Integer::intValue).toArray();
    RexShuttle renumber =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef ref) {
            return new RexInputRef(read.indexOf(ref.getIndex()), ref.getType());
          }
        };
    RelDataType readType =
        rexBuilder
            .getTypeFactory()
            .createStructType(read.stream().map(tableType.getFieldList()::get).toList());
    program =
        RowProgram.of(rexBuilder, readType, renumber.apply(condition), renumber.apply(projections));

    List<RexNode> values = new ArrayList<>();
    for (RexNode term :
        RelOptUtil.conjunctions(RexUtil.expandSearch(rexBuilder, null, condition))) {
      if (term instanceof RexCall call && call.getOperands().size() == 2) {
        RexNode left = call.getOperands().get(0);
        RexNode right = call.getOperands().get(1);
        addBound(left, call.getKind(), right, values);
        addBound(right, call.getKind().reverse(), left, values);
      }
    }
    boundValues = RowProgram.constants(rexBuilder, values);
  }

  private void addBound(RexNode subject, SqlKind kind, RexNode value, List<RexNode> values) {
    Condition.Comparison comparison =
        switch (kind) {
          case EQUALS -> Condition.Comparison.EQUAL;
          case LESS_THAN -> Condition.Comparison.LESS;
          case LESS_THAN_OR_EQUAL -> Condition.Comparison.LESS_OR_EQUAL;
          case GREATER_THAN -> Condition.Comparison.GREATER;
          case GREATER_THAN_OR_EQUAL -> Condition.Comparison.GREATER_OR_EQUAL;
          default -> null;
        };
    if (comparison != null
        && withoutWidening(subject) instanceof RexInputRef column
        && isConstant(value)
        && column.getType().getFamily().equals(value.getType().getFamily())
        && SqlTypeUtil.isApproximateNumeric(column.getType())
            == SqlTypeUtil.isApproximateNumeric(value.getType())) {
      bounds.add(
          new Bound(
              column.getIndex(),
              TypeFactory.column("", column.getType()),
              comparison,
              value.getType().getSqlTypeName()));
      values.add(value);
    }
  }

  private static RexNode withoutWidening(RexNode node) {
    return RexUtil.isLosslessCast(node) ? ((RexCall) node).getOperands().get(0) : node;
  }

  private static boolean isConstant(RexNode node) {
    RexNode bare = RexUtil.removeCast(node);
    return bare instanceof RexLiteral || bare instanceof RexDynamicParam;
  }

  /** The columns that the filter sets equal to a constant. */
  public List<Integer> equalityColumns() {
    return bounds.stream()
        .filter(bound -> bound.comparison == Condition.Comparison.EQUAL)
        .map(Bound::column)
        .distinct()
        .sorted()
        .toList();
  }

  /** The selected rows, with their keys in the table. */
  public KeyedRows open(Execution execution) {
    KeyedRows rows = table.scan(execution, columns, conditions(execution));
    return new KeyedRows() {
      @Override
      public @Nullable Object @Nullable [] next() {
        for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
          execution.tick();
          @Nullable Object[] selected = program.apply(execution, row);
          if (selected != null) {
            return selected;
          }
        }
        return null;
      }

      @Override
      public long key() {
        return rows.key();
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }

  /** What one whole row of the table contributes: a row, or null. */
  public @Nullable Object @Nullable [] select(
      Execution execution, @Nullable Object @Nullable [] wholeRow) {
    if (wholeRow == null) {
      return null;
    }
    @Nullable Object[] row = new Object[columns.length];
    Arrays.setAll(row, i -> wholeRow[columns[i]]);
    return program.apply(execution, row);
  }

  private List<Condition> conditions(Execution execution) {
    @Nullable Object[] values = boundValues.apply(execution);
    List<Condition> conditions = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      Bound bound = bounds.get(i);
      Optional.ofNullable(Values.external(values[i], bound.valueType))
          .flatMap(value -> Conversion.exactly(value, bound.type))
          .ifPresent(value -> conditions.add(new Condition(bound.column, bound.comparison, value)));
    }
    return conditions;
  }
}
