package org.vicinity.engine.plan;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.ViewExpanders;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.BoundFunction;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.rel.FunctionScan;
import org.vicinity.adapter.rel.PlannedSource;
import org.vicinity.adapter.rel.SourcePlanner;
import org.vicinity.engine.analysis.CallOperator;
import org.vicinity.engine.analysis.RepetitionLimit;
import org.vicinity.engine.analysis.Validator;
import org.vicinity.engine.window.OverConverter;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Calcite's conversion to relational algebra, with a {@link FunctionScan} for each of our calls.
 */
final class Converter extends SqlToRelConverter {
  /**
   * Projections are merged later. Calcite would merge one that holds a correlated sub-query, and
   * then apply the merged expressions to the unmerged input, which reads the wrong columns.
   */
  private static final Config CONFIG =
      config()
          .withExpand(false)
          .withTrimUnusedFields(false)
          .addRelBuilderConfigTransform(builder -> builder.withBloat(-1));

  /** Carries a call's values through Calcite's conversion of table functions. */
  private static final SqlFunction VALUES_CARRIER =
      SqlBasicFunction.create("$ARGUMENTS", ReturnTypes.CURSOR, OperandTypes.VARIADIC);

  private final Validator ourValidator;
  private final Map<Integer, RelDataType> parameterTypes = new HashMap<>();
  private final RelBuilder builder;
  private boolean readsFiles;

  Converter(Validator validator, CalciteCatalogReader reader, RelOptCluster cluster) {
    super(
        ViewExpanders.simpleContext(cluster),
        validator,
        reader,
        cluster,
        limited(new Convertlets()),
        CONFIG.withRemoveSortInSubQuery(!validator.sawOrderedAggregate()));
    this.ourValidator = validator;
    this.builder = RelFactories.LOGICAL_BUILDER.create(cluster, null);
  }

  private static SqlRexConvertletTable limited(SqlRexConvertletTable convertlets) {
    RepetitionLimit<RexNode> repetitions = RepetitionLimit.forExpressions();
    return call -> {
      SqlRexConvertlet convertlet = convertlets.get(call);
      return convertlet == null
          ? null
          : (context, node) -> repetitions.check(convertlet.convertCall(context, node));
    };
  }

  Map<Integer, RelDataType> parameterTypes() {
    return parameterTypes;
  }

  boolean readsFiles() {
    return readsFiles;
  }

  @Override
  public RexDynamicParam convertDynamicParam(SqlDynamicParam parameter) {
    RexDynamicParam converted = super.convertDynamicParam(parameter);
    parameterTypes.put(converted.getIndex(), converted.getType());
    return converted;
  }

  /** DISTINCT ON needs the order in a sub-query too, where Calcite drops it. */
  @Override
  protected void gatherOrderExprs(
      Blackboard blackboard,
      SqlSelect select,
      @Nullable SqlNodeList items,
      List<SqlNode> unselected,
      List<RelFieldCollation> order) {
    if (ourValidator.distinctKeyCount(select) == 0) {
      super.gatherOrderExprs(blackboard, select, items, unselected, order);
    } else {
      order.addAll(orderOf(select, unselected));
    }
  }

  private List<RelFieldCollation> orderOf(SqlSelect select, List<SqlNode> unselected) {
    return requireNonNull(select.getOrderList()).stream()
        .map(
            item ->
                convertOrderItem(
                    select,
                    item,
                    unselected,
                    RelFieldCollation.Direction.ASCENDING,
                    RelFieldCollation.NullDirection.UNSPECIFIED))
        .toList();
  }

  @Override
  protected void convertOrder(
      SqlSelect select,
      Blackboard blackboard,
      RelCollation order,
      List<SqlNode> unselected,
      @Nullable SqlNode offset,
      @Nullable SqlNode fetch) {
    int keyCount = ourValidator.distinctKeyCount(select);
    if (keyCount == 0) {
      super.convertOrder(select, blackboard, order, unselected, offset, fetch);
      return;
    }
    List<Integer> keys = RelCollations.ordinals(Util.last(orderOf(select, unselected), keyCount));
    RelNode firsts = FirstOfEach.of(builder, blackboard.root(), keys, order.getFieldCollations());
    blackboard.setRoot(firsts, false);
    super.convertOrder(select, blackboard, order, unselected, offset, fetch);
    boolean dropsOrder = blackboard.root().equals(firsts);
    if (dropsOrder) {
      blackboard.setRoot(
          builder.push(firsts).project(Util.skipLast(builder.fields(), unselected.size())).build(),
          false);
    }
  }

  @Override
  protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard blackboard) {
    return node.getKind() == SqlKind.OVER
        ? new OverConverter(blackboard, blackboard.scope).convert((SqlCall) node)
        : null;
  }

  /** Calcite leaves the rows that such a sub-query uses undefined, and fails later in many ways. */
  @Override
  protected RelNode createJoin(
      Blackboard blackboard, RelNode left, RelNode right, RexNode condition, JoinRelType type) {
    RelNode join = super.createJoin(blackboard, left, right, condition, type);
    if (join instanceof Correlate) {
      condition.accept(
          new RexShuttle() {
            @Override
            public RexNode visitSubQuery(RexSubQuery subQuery) {
              if (!RelOptUtil.getVariablesUsed(subQuery.rel).isEmpty()) {
                throw new VicinityException(
                    SqlState.NOT_SUPPORTED,
                    "A correlated sub-query cannot stand in the ON of a lateral join. Move it to WHERE");
              }
              return super.visitSubQuery(subQuery);
            }
          });
    }
    return join;
  }

  @Override
  protected RelNode convertSetOp(SqlCall call) {
    return SpatialCalls.withTextRead(super.convertSetOp(call));
  }

  @Override
  protected void convertCollectionTable(Blackboard blackboard, SqlCall call) {
    if (!(call.getOperator() instanceof CallOperator function)) {
      super.convertCollectionTable(blackboard, call);
      return;
    }
    BoundFunction operator = function.bound();
    readsFiles |= !operator.repeatable();
    Map<Parameter, PlannedSource> inputs = new LinkedHashMap<>();
    Map<Parameter, SqlNode> values = new LinkedHashMap<>();
    for (int i = 0; i < call.operandCount(); i++) {
      Parameter parameter = function.parameters().get(i);
      if (parameter.kind() == Parameter.Kind.TABLE) {
        RelNode table = convertQueryRecursive(call.operand(i), true, null).rel;
        RelNode columns =
            builder
                .push(table)
                .project(builder.fields(requireNonNull(operator.reads().get(parameter))))
                .build();
        inputs.put(parameter, SourcePlanner.of(cluster).plan(columns));
      } else if (!parameter.constant()) {
        values.put(parameter, call.operand(i));
      }
    }
    Map<Parameter, RexNode> arguments = new LinkedHashMap<>();
    Iterator<RexNode> converted = convertValues(blackboard, call, values.values()).iterator();
    values.keySet().forEach(parameter -> arguments.put(parameter, converted.next()));
    FunctionScan.Definition definition =
        new FunctionScan.Definition(function.signature(), operator, inputs, arguments);
    blackboard.setRoot(withoutSubQueries(new FunctionScan(cluster, definition)), true);
  }

  private List<RexNode> convertValues(
      Blackboard blackboard, SqlCall call, Collection<SqlNode> values) {
    SqlCall carrier = VALUES_CARRIER.createCall(call.getParserPosition(), List.copyOf(values));
    ourValidator.setValidatedNodeType(carrier, ourValidator.getValidatedNodeType(call));
    super.convertCollectionTable(blackboard, carrier);
    return ((RexCall) ((TableFunctionScan) blackboard.root()).getCall()).getOperands();
  }

  /** Calcite plans sub-queries only in its own nodes, so these move to a row beside the scan. */
  private RelNode withoutSubQueries(FunctionScan scan) {
    List<RexNode> subQueries =
        scan.operands().stream()
            .filter(operand -> RexUtil.SubQueryFinder.find(operand) != null)
            .distinct()
            .toList();
    if (subQueries.isEmpty()) {
      return scan;
    }
    RelNode values =
        LogicalProject.create(
            LogicalValues.createOneRow(cluster),
            List.of(),
            subQueries,
            (List<String>) null,
            Set.of());
    CorrelationId id = cluster.createCorrel();
    RexNode row = rexBuilder.makeCorrel(values.getRowType(), id);
    RelNode lateral =
        scan.replaceOperands(
            operand ->
                subQueries.contains(operand)
                    ? rexBuilder.makeFieldAccess(row, subQueries.indexOf(operand))
                    : operand);
    builder.push(
        LogicalCorrelate.create(
            values,
            lateral,
            List.of(),
            id,
            ImmutableBitSet.range(subQueries.size()),
            JoinRelType.INNER));
    return builder.project(Util.skip(builder.fields(), subQueries.size())).build();
  }
}
