package org.vicinity.adapter;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.enumerable.NullPolicy;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.adapter.function.NativeFunction;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.rel.FunctionScan;
import org.vicinity.adapter.rel.PlannedSource;
import org.vicinity.adapter.rule.FunctionScanRule;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.type.Columns;
import org.vicinity.storage.Column;

/**
 * One of our table functions as stock Calcite sees it. Where the planner has our rules, a call
 * becomes a {@link FunctionScan}. Elsewhere Calcite's own scan runs it, as a {@link LateCall}.
 */
final class VicinityTableFunction
    implements org.apache.calcite.schema.TableFunction,
        ImplementableFunction,
        FunctionScanRule.Convertible {
  private final HostedCall.Binder binder;
  private final List<HostedParameter> parameters;

  VicinityTableFunction(NativeFunction function, TableNames tables, FileAccess files) {
    this.binder = new HostedCall.Binder(function, tables, files);
    this.parameters = HostedParameter.listOf(function.signature());
  }

  @Override
  public List<FunctionParameter> getParameters() {
    return List.copyOf(parameters);
  }

  @Override
  public Type getElementType(List<? extends @Nullable Object> arguments) {
    return Object[].class;
  }

  /** Here an argument is null whether it is left out or no literal. */
  @Override
  public RelDataType getRowType(
      RelDataTypeFactory types, List<? extends @Nullable Object> arguments) {
    Map<Parameter, Object> literals = new HashMap<>();
    for (HostedParameter hosted : parameters) {
      Object literal = arguments.get(hosted.getOrdinal());
      if (literal != null) {
        literals.put(hosted.parameter(), literal);
      }
    }
    Set<Parameter> all = Set.copyOf(binder.function().signature().parameters());
    HostedCall call = binder.bind(literals, Set.of(), all, new RexBuilder(types), new Control());
    return Columns.rowTypeOf(call.operator().columns(), types);
  }

  /** The operand that each given argument is, in declared order. */
  private Map<Parameter, Integer> positions(RexCall call) {
    Map<Parameter, Integer> positions = new LinkedHashMap<>();
    for (Parameter parameter : binder.function().signature().parameters()) {
      for (HostedParameter hosted : parameters) {
        if (hosted.parameter().equals(parameter) && hosted.isGivenIn(call)) {
          positions.putIfAbsent(parameter, hosted.getOrdinal());
        }
      }
    }
    return positions;
  }

  @Override
  public FunctionScan.Definition define(RexCall call, RexBuilder rexBuilder) {
    Map<Parameter, Object> literals = new HashMap<>();
    Map<Parameter, RexNode> values = new LinkedHashMap<>();
    positions(call)
        .forEach(
            (parameter, position) -> {
              RexNode operand = call.getOperands().get(position);
              if (parameter.shapesCall()) {
                literals.put(parameter, literalOf(parameter, operand));
              } else {
                values.put(parameter, operand);
              }
            });
    HostedCall bound = binder.bind(literals, values.keySet(), Set.of(), rexBuilder, new Control());
    Map<Parameter, PlannedSource> inputs = new LinkedHashMap<>();
    bound
        .sources()
        .forEach(
            (parameter, source) -> inputs.put(parameter, new PlannedSource(source, List.of(), "")));
    return new FunctionScan.Definition(
        binder.function().signature(), bound.operator(), inputs, values);
  }

  private Object literalOf(Parameter parameter, RexNode operand) {
    if (RexUtil.removeCast(operand) instanceof RexLiteral literal) {
      Object value =
          literal.getTypeName() == SqlTypeName.CHAR
              ? literal.getValueAs(String.class)
              : literal.getValue();
      if (value != null) {
        return value;
      }
    }
    throw binder.function().signature().needsLiteral(parameter);
  }

  @Override
  public CallImplementor getImplementor() {
    return RexImpTable.createImplementor(
        (translator, call, operands) -> implement(call, operands), NullPolicy.NONE, false);
  }

  private Expression implement(RexCall call, List<Expression> operands) {
    List<Column> columns =
        define(call, new RexBuilder(new JavaTypeFactoryImpl())).operator().columns();
    List<LateCall.Argument> arguments = new ArrayList<>();
    positions(call)
        .forEach(
            (parameter, position) ->
                arguments.add(
                    new LateCall.Argument(
                        parameter,
                        call.getOperands().get(position).getType().getSqlTypeName(),
                        operands.get(position))));
    return LateCall.expression(binder, arguments, columns, call.toString());
  }

  HostedCall.Binder binder() {
    return binder;
  }
}
