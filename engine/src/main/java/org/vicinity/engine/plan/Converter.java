package org.vicinity.engine.plan;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.validate.SqlWithItemTableRef;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.BoundFunction;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.rel.FunctionScan;
import org.vicinity.adapter.rel.PlannedSource;
import org.vicinity.adapter.rel.SourcePlanner;
import org.vicinity.engine.analysis.CallOperator;
import org.vicinity.engine.analysis.RepetitionLimit;
import org.vicinity.engine.analysis.SeriesOperator;
import org.vicinity.engine.analysis.Validator;
import org.vicinity.engine.subquery.Draw;
import org.vicinity.engine.window.OverConverter;

/**
 * Calcite's conversion to relational algebra, with a {@link FunctionScan} for each of our calls.
 */
final class Converter extends SubQueryConverter {
  /** Projections are merged later, once what must be computed only once has been hoisted. */
  private static final Config CONFIG =
      config()
          .withExpand(false)
          .withTrimUnusedFields(false)
          .withInSubQueryThreshold(Integer.MAX_VALUE)
          .addRelBuilderConfigTransform(builder -> builder.withBloat(-1));

  /** Carries a call's values through Calcite's conversion of table functions. */
  private static final SqlFunction VALUES_CARRIER =
      SqlBasicFunction.create("$ARGUMENTS", ReturnTypes.CURSOR, OperandTypes.VARIADIC);

  private final Validator ourValidator;
  private final Map<Integer, RelDataType> parameterTypes = new HashMap<>();

  private boolean readsFiles;

  Converter(Validator validator, CalciteCatalogReader reader, RelOptCluster cluster) {
    super(
        validator,
        reader,
        cluster,
        limited(new Convertlets()),
        CONFIG.withRemoveSortInSubQuery(!validator.sawOrderedAggregate()));
    this.ourValidator = validator;
  }

  private static SqlRexConvertletTable limited(SqlRexConvertletTable convertlets) {
    RepetitionLimit<RexNode> repetitions = RepetitionLimit.forExpressions();
    return call -> {
      SqlRexConvertlet convertlet = convertlets.get(call);
      return convertlet == null
          ? null
          : (context, node) ->
              repetitions.check(
                  Draw.mark(
                      context.getRexBuilder(),
                      convertlet.convertCall(context, node),
                      node.getParserPosition()));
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
        : super.convertExtendedExpression(node, blackboard);
  }

  @Override
  protected RelNode convertSetOp(SqlCall call) {
    RelNode rows = super.convertSetOp(call);
    if (!(rows instanceof RepeatUnion recursion)) {
      return SpatialCalls.withTextRead(rows);
    }
    RelDataType working = requireNonNull(recursion.getTransientTable()).getRowType();
    List<RelNode> spools =
        recursion.getInputs().stream()
            .map(
                spool ->
                    spool.copy(
                        spool.getTraitSet(),
                        List.of(RelOptUtil.createCastRel(spool.getInput(0), working, false))))
            .toList();
    return RelOptUtil.createCastRel(
        recursion.copy(recursion.getTraitSet(), spools),
        ourValidator.getValidatedNodeType(call),
        false);
  }

  @Override
  protected void convertFrom(
      Blackboard blackboard, @Nullable SqlNode from, @Nullable List<String> fieldNames) {
    if (from instanceof SqlWithItemTableRef own) {
      SqlWithItem item = own.getWithItem();
      blackboard.setRoot(
          builder
              .transientScan(item.name.getSimple(), ourValidator.recursiveTypes().of(item))
              .build(),
          true);
    } else {
      super.convertFrom(blackboard, from, fieldNames);
    }
  }

  @Override
  protected void convertCollectionTable(Blackboard blackboard, SqlCall call) {
    if (call.getOperator() instanceof SeriesOperator) {
      List<RexNode> arguments = convertValues(blackboard, call, call.getOperandList());
      blackboard.setRoot(
          SeriesScan.of(cluster, ourValidator.getValidatedNodeType(call), arguments), true);
      return;
    }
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
    blackboard.setRoot(new FunctionScan(cluster, definition), true);
  }

  private List<RexNode> convertValues(
      Blackboard blackboard, SqlCall call, Collection<SqlNode> values) {
    SqlCall carrier = VALUES_CARRIER.createCall(call.getParserPosition(), List.copyOf(values));
    ourValidator.setValidatedNodeType(carrier, ourValidator.getValidatedNodeType(call));
    super.convertCollectionTable(blackboard, carrier);
    return ((RexCall) ((TableFunctionScan) blackboard.root()).getCall()).getOperands();
  }
}
