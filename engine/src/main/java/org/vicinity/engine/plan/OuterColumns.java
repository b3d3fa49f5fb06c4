package org.vicinity.engine.plan;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.ListScope;
import org.apache.calcite.sql.validate.SqlQualified;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.rel.OuterValues;

/**
 * Converts the columns that a sub-query or a lateral join takes from outside. Each becomes a
 * parameter, whose value the query that owns the column works out in its own terms. So Calcite
 * never sees a correlation.
 */
final class OuterColumns {
  /** Beyond the numbers of a statement's own parameters. */
  private static final int FIRST_PARAMETER = 1 << 24;

  /** The columns that one query offers to those inside it. */
  interface Owner {
    /** Null if the table is not one of this owner's. */
    @Nullable RexNode column(SqlValidatorNamespace table, SqlQualified name);

    /** Null if the aggregate is not one of this owner's. */
    default @Nullable RexNode aggregate(SqlNode call) {
      return null;
    }
  }

  private record Level(Owner owner, BiMap<RexNode, RexNode> values) {}

  private final Deque<Level> levels = new ArrayDeque<>();
  private int nextParameter = FIRST_PARAMETER;

  /** What is converted from now on may use an owner's columns. */
  void enter(Owner owner) {
    levels.push(new Level(owner, HashBiMap.create()));
  }

  /** The value of each parameter that has been made for the last owner. */
  Map<RexNode, RexNode> values() {
    return levels.element().values;
  }

  void leave() {
    levels.pop();
  }

  /**
   * Null if no query around has the column. {@code isOwn} picks out the tables of the present one.
   */
  @Nullable RexNode convert(
      SqlIdentifier column, SqlValidatorScope scope, Predicate<SqlValidatorNamespace> isOwn) {
    if (levels.isEmpty() || scope.getValidator().makeNullaryCall(column) != null) {
      return null;
    }
    SqlQualified name = scope.fullyQualify(column);
    SqlValidatorScope.ResolvedImpl found = new SqlValidatorScope.ResolvedImpl();
    scope.resolve(
        name.prefix(), scope.getValidator().getCatalogReader().nameMatcher(), false, found);
    if (found.count() != 1 || isOwn.test(found.only().namespace)) {
      return null;
    }
    return parameterFor(owner -> owner.column(found.only().namespace, name));
  }

  /** Null if no query around has the aggregate at hand. */
  @Nullable RexNode convertAggregate(SqlNode call) {
    return parameterFor(owner -> owner.aggregate(call));
  }

  private @Nullable RexNode parameterFor(Function<Owner, @Nullable RexNode> valueIn) {
    for (Level level : List.copyOf(levels)) {
      RexNode value = valueIn.apply(level.owner);
      if (value != null) {
        return level
            .values
            .inverse()
            .computeIfAbsent(value, key -> new RexDynamicParam(key.getType(), nextParameter++));
      }
    }
    return null;
  }

  /** Whether a plan holds a parameter that stands for an outer column. */
  static boolean areReadBy(RelNode plan) {
    OuterValues parameters = new OuterValues(row -> false);
    parameters.extractFrom(plan);
    return parameters.bindings().stream()
        .anyMatch(parameter -> ((RexDynamicParam) parameter).getIndex() >= FIRST_PARAMETER);
  }

  /** A column of the left side of a join, whose scope lists the tables of both sides. */
  static @Nullable RexNode ofLeftSide(
      RelNode left, ListScope join, SqlValidatorNamespace table, SqlQualified name) {
    RexBuilder rexBuilder = left.getCluster().getRexBuilder();
    int position = join.getChildren().indexOf(table);
    int first =
        join.getChildren().stream()
            .limit(Math.max(position, 0))
            .mapToInt(child -> child.getRowType().getFieldCount())
            .sum();
    if (position < 0 || first >= left.getRowType().getFieldCount()) {
      return null;
    }
    RexNode value =
        rexBuilder.makeInputRef(
            left, first + table.getRowType().getFieldNames().indexOf(name.suffix().get(0)));
    for (String field : Util.skip(name.suffix())) {
      value = rexBuilder.makeFieldAccess(value, field, true);
    }
    return value;
  }
}
