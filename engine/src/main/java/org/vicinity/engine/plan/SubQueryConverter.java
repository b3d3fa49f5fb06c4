package org.vicinity.engine.plan;

import com.google.common.collect.ImmutableList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.ViewExpanders;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.JoinScope;
import org.apache.calcite.sql.validate.ListScope;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlQualified;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.analysis.OuterValue;
import org.vicinity.engine.analysis.ScopingValidator;
import org.vicinity.engine.analysis.Validator;
import org.vicinity.engine.subquery.Lateral;
import org.vicinity.engine.subquery.Once;
import org.vicinity.engine.subquery.ValueLists;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The part of {@link Converter} that converts sub-queries and lateral joins. */
abstract class SubQueryConverter extends SqlToRelConverter {
  /** It merges no projections. */
  final RelBuilder builder;

  private final ScopingValidator scoping;
  private final OuterColumns outerColumns = new OuterColumns();
  private final Deque<OpenJoin> joins = new ArrayDeque<>();

  /** Those of the items of FROM. A lateral one has its join's scope, as ON has, but no inputs. */
  private final Set<Blackboard> sides = new HashSet<>();

  /** The queries that have got past GROUP BY. */
  private final Set<Blackboard> grouped = new HashSet<>();

  /** A query, as its sub-queries see it. */
  private final class Query implements OuterColumns.Owner {
    private final Blackboard blackboard;

    Query(Blackboard blackboard) {
      this.blackboard = blackboard;
    }

    @Override
    public @Nullable RexNode column(SqlValidatorNamespace table, SqlQualified name) {
      return reads(blackboard, table) ? blackboard.convertExpression(name.identifier) : null;
    }

    @Override
    public @Nullable RexNode aggregate(SqlNode call) {
      boolean isOwn =
          grouped.contains(blackboard)
              && blackboard.scope.getNode() instanceof SqlSelect select
              && scoping.aggregatesOfSubQueries(select).contains(call);
      return isOwn ? blackboard.convertExpression(call) : null;
    }
  }

  /** A join that is being converted. */
  private static final class OpenJoin {
    final SqlJoin syntax;
    @Nullable RelNode left;

    OpenJoin(SqlJoin syntax) {
      this.syntax = syntax;
    }
  }

  SubQueryConverter(
      Validator validator,
      CalciteCatalogReader reader,
      RelOptCluster cluster,
      SqlRexConvertletTable convertlets,
      Config config) {
    super(ViewExpanders.simpleContext(cluster), validator, reader, cluster, convertlets, config);
    scoping = validator;
    builder =
        RelFactories.LOGICAL_BUILDER
            .create(cluster, reader)
            .transform(settings -> settings.withBloat(-1));
  }

  @Override
  protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard blackboard) {
    if (node instanceof SqlIdentifier column) {
      RexNode outer =
          outerColumns.convert(column, blackboard.scope, table -> reads(blackboard, table));
      if (outer == null
          && grouped.contains(blackboard)
          && blackboard.getValidator().makeNullaryCall(column) == null) {
        throw new VicinityException(
            SqlState.BAD_STATEMENT,
            "A sub-query uses %s, which is not in the GROUP BY of the query around it"
                .formatted(column));
      }
      return outer;
    } else if (node instanceof SqlCall call && call.getOperator() instanceof OuterValue outer) {
      return outerValue(outer.value(), blackboard);
    }
    return switch (node.getKind()) {
      case EXISTS -> subQuery((SqlCall) node, blackboard, RexSubQuery::exists);
      case UNIQUE -> subQuery((SqlCall) node, blackboard, RexSubQuery::unique);
      case SCALAR_QUERY -> subQuery((SqlCall) node, blackboard, RexSubQuery::scalar);
      case ARRAY_QUERY_CONSTRUCTOR -> subQuery((SqlCall) node, blackboard, RexSubQuery::array);
      case MAP_QUERY_CONSTRUCTOR -> subQuery((SqlCall) node, blackboard, RexSubQuery::map);
      case MULTISET_QUERY_CONSTRUCTOR ->
          subQuery((SqlCall) node, blackboard, RexSubQuery::multiset);
      case IN, NOT_IN, SOME, ALL ->
          ((SqlCall) node).operand(1).isA(SqlKind.QUERY) || arrayOf((SqlCall) node) != null
              ? quantified((SqlCall) node, blackboard)
              : null;
      default -> null;
    };
  }

  private RexNode outerValue(SqlNode value, Blackboard blackboard) {
    if (value instanceof SqlIdentifier || value.getKind() == SqlKind.COALESCE) {
      return blackboard.convertExpression(value);
    }
    RexNode aggregate = outerColumns.convertAggregate(value);
    if (aggregate == null) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "A sub-query can use an aggregate of the query around it only in SELECT, HAVING or ORDER BY");
    }
    return aggregate;
  }

  /** The aggregates that sub-queries read are computed as further columns, and then dropped. */
  @Override
  protected void convertAgg(
      Blackboard blackboard, SqlSelect select, List<SqlNode> sortKeys, List<SqlNode> extras) {
    List<SqlNode> lent = scoping.aggregatesOfSubQueries(select);
    super.convertAgg(
        blackboard, select, sortKeys, Stream.concat(extras.stream(), lent.stream()).toList());
    if (!lent.isEmpty()) {
      builder.push(blackboard.root());
      blackboard.setRoot(
          builder.project(Util.skipLast(builder.fields(), lent.size())).build(), false);
    }
  }

  @Override
  protected Blackboard createBlackboard(
      SqlValidatorScope scope, @Nullable Map<String, RexNode> names, boolean top) {
    return new Blackboard(scope, names, top) {
      @Override
      public RexNode convertExpression(SqlNode node) {
        return ValueLists.hideLongChains(rexBuilder, super.convertExpression(node));
      }
    };
  }

  /** Whether a table is among the inputs of a SELECT or of an ON. */
  private boolean reads(Blackboard blackboard, SqlValidatorNamespace table) {
    return ((blackboard.scope instanceof JoinScope && !sides.contains(blackboard))
            || (blackboard.scope instanceof SelectScope && blackboard.root != null))
        && ((ListScope) blackboard.scope).getChildren().contains(table);
  }

  @Override
  protected RelNode createAggregate(
      Blackboard blackboard,
      ImmutableBitSet keys,
      ImmutableList<ImmutableBitSet> keySets,
      List<AggregateCall> calls) {
    grouped.add(blackboard);
    return super.createAggregate(blackboard, keys, keySets, calls);
  }

  /** The array of plain values that ANY or ALL ranges over. Calcite's own loop fails on a NULL. */
  private @Nullable SqlNode arrayOf(SqlCall call) {
    if (call.getOperator() instanceof SqlQuantifyOperator
        && call.operand(1) instanceof SqlNodeList list
        && list.size() == 1) {
      RelDataType type = scoping.getValidatedNodeTypeIfKnown(list.get(0));
      RelDataType element = type == null ? null : type.getComponentType();
      return element == null || element.isStruct() ? null : list.get(0);
    }
    return null;
  }

  private RexNode quantified(SqlCall call, Blackboard blackboard) {
    SqlNode left = call.operand(0);
    ImmutableList<RexNode> values =
        (left.getKind() == SqlKind.ROW ? ((SqlCall) left).getOperandList() : List.of(left))
            .stream().map(blackboard::convertExpression).collect(ImmutableList.toImmutableList());
    boolean isNegated = call.getKind() == SqlKind.NOT_IN || call.getKind() == SqlKind.ALL;
    SqlKind comparison =
        call.getOperator() instanceof SqlQuantifyOperator quantifier
            ? isNegated ? quantifier.comparisonKind.negateNullSafe() : quantifier.comparisonKind
            : SqlKind.EQUALS;
    Function<RelNode, RexSubQuery> form =
        plan ->
            comparison == SqlKind.EQUALS
                ? RexSubQuery.in(plan, values)
                : RexSubQuery.some(plan, values, SqlStdOperatorTable.some(comparison));
    SqlNode array = arrayOf(call);
    RexNode any =
        array == null
            ? subQuery(call, blackboard, form)
            : org.vicinity.engine.subquery.SubQuery.ofElements(
                call, cluster, blackboard.convertExpression(array), form);
    return isNegated ? rexBuilder.makeCall(SqlStdOperatorTable.NOT, any) : any;
  }

  private RexNode subQuery(
      SqlCall call, Blackboard blackboard, Function<RelNode, RexSubQuery> form) {
    SqlNode query = Util.last(call.getOperandList());
    outerColumns.enter(new Query(blackboard));
    boolean keepsOrder = call.getKind() == SqlKind.ARRAY_QUERY_CONSTRUCTOR;
    RelNode plan =
        (keepsOrder ? convertQuery(query, false, true) : convertQueryRecursive(query, false, null))
            .project();
    Map<RexNode, RexNode> values = outerColumns.values();
    outerColumns.leave();
    return org.vicinity.engine.subquery.SubQuery.call(
        query, form.apply(plan), parameter -> values.getOrDefault(parameter, parameter));
  }

  @Override
  protected void convertFrom(
      Blackboard blackboard, @Nullable SqlNode from, @Nullable List<String> fieldNames) {
    sides.add(blackboard);
    if (from instanceof SqlJoin syntax) {
      OpenJoin join = new OpenJoin(syntax);
      ListScope scope = (ListScope) blackboard.getValidator().getJoinScope(syntax);
      joins.push(join);
      outerColumns.enter(
          (table, name) ->
              join.left == null ? null : OuterColumns.ofLeftSide(join.left, scope, table, name));
      super.convertFrom(blackboard, from, fieldNames);
      outerColumns.leave();
      joins.pop();
    } else {
      super.convertFrom(blackboard, from, fieldNames);
    }
    if (from instanceof SqlWithItem item && !OuterColumns.areReadBy(blackboard.root())) {
      blackboard.setRoot(Once.ifDrawn(blackboard.root(), item), true);
    }
    if (!joins.isEmpty() && joins.element().syntax.getLeft().equals(from)) {
      joins.element().left = blackboard.root();
    }
  }

  @Override
  protected RelNode createJoin(
      Blackboard blackboard, RelNode left, RelNode right, RexNode condition, JoinRelType type) {
    // Calcite also joins by itself, to make a multiset.
    boolean isWritten = !joins.isEmpty() && left.equals(joins.element().left);
    Map<RexNode, RexNode> values = isWritten ? outerColumns.values() : Map.of();
    if (values.isEmpty()) {
      return super.createJoin(blackboard, left, right, condition, type);
    } else if (type.generatesNullsOnLeft()) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "The right side of a RIGHT or FULL join cannot use the columns of its left side");
    }
    Lateral lateral = new Lateral(left);
    RelNode bound = lateral.bind(right, values);
    // Calcite finds a table's columns by its node.
    leaves.put(bound, bound.getRowType().getFieldCount());
    return lateral.join(bound, type, condition);
  }
}
