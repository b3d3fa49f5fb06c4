package org.vicinity.adapter.rel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.BoundSource;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.function.BoundFunction;
import org.vicinity.adapter.function.Invocation;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.function.Signature;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.column.ValueKind;

/**
 * A call of a table function. Its table arguments are not inputs of the node: it absorbs them, so
 * that a cached index spares their scan, for the next statement and the next lateral row alike.
 */
public final class FunctionScan extends NativeLeaf {
  private static final double TYPICAL_ROW_COUNT = 100;

  /**
   * All that a scan is, apart from what narrows it.
   *
   * @param inputs the table arguments, in declared order
   * @param arguments the other arguments that are not constants, in declared order
   */
  public record Definition(
      Signature signature,
      BoundFunction operator,
      Map<Parameter, PlannedSource> inputs,
      Map<Parameter, RexNode> arguments) {}

  private final Definition definition;
  private final List<Narrowing> narrowings;

  public FunctionScan(RelOptCluster cluster, Definition definition) {
    this(cluster, definition, List.of());
  }

  private FunctionScan(RelOptCluster cluster, Definition definition, List<Narrowing> narrowings) {
    super(cluster);
    this.definition = definition;
    this.narrowings = narrowings;
  }

  /** The same call, which may leave out the rows beyond these bounds. */
  public FunctionScan narrowedBy(List<Narrowing> bounds) {
    return new FunctionScan(getCluster(), definition, List.copyOf(bounds));
  }

  public boolean isNarrowed() {
    return !narrowings.isEmpty();
  }

  public Definition definition() {
    return definition;
  }

  @Override
  protected RelDataType deriveRowType() {
    return Columns.rowTypeOf(definition.operator.columns(), getCluster().getTypeFactory());
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    return replaceOperands(operand -> operand.accept(shuttle));
  }

  public FunctionScan replaceOperands(UnaryOperator<RexNode> replacer) {
    Map<Parameter, PlannedSource> inputs = new LinkedHashMap<>(definition.inputs);
    inputs.replaceAll((parameter, input) -> input.replaceBindings(replacer));
    Map<Parameter, RexNode> arguments = new LinkedHashMap<>(definition.arguments);
    arguments.replaceAll((parameter, argument) -> replacer.apply(argument));
    Definition changed =
        new Definition(definition.signature, definition.operator, inputs, arguments);
    List<Narrowing> bounds = narrowings.stream().map(n -> n.replaceOperands(replacer)).toList();
    return changed.equals(definition) && bounds.equals(narrowings)
        ? this
        : new FunctionScan(getCluster(), changed, bounds);
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return TYPICAL_ROW_COUNT;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    writer.item("function", definition.signature.name());
    definition.inputs.forEach((parameter, input) -> input.explain(writer, parameter.name()));
    Map<String, Object> terms = new LinkedHashMap<>(definition.operator.choices());
    definition.arguments.forEach((parameter, argument) -> terms.put(parameter.name(), argument));
    terms.forEach(writer::item);
    narrowings.forEach(narrowing -> writer.item(narrowing.label(), narrowing.description()));
    return writer;
  }

  /** Two calls may print alike and yet differ, in a file's options say. */
  @Override
  public boolean deepEquals(@Nullable Object other) {
    return other instanceof FunctionScan scan
        && definition.equals(scan.definition)
        && narrowings.equals(scan.narrowings);
  }

  @Override
  public int deepHashCode() {
    return Objects.hash(definition.signature.name(), definition.arguments);
  }

  @Override
  public List<String> subPlans() {
    return definition.inputs.values().stream().map(PlannedSource::plan).toList();
  }

  @Override
  public List<VersionedTable> tables() {
    return definition.inputs.values().stream()
        .flatMap(input -> input.source().tables().stream())
        .toList();
  }

  @Override
  public boolean isRepeatable() {
    return definition.operator.repeatable()
        && definition.inputs.values().stream().allMatch(input -> input.source().isRepeatable());
  }

  @Override
  public List<RexNode> operands() {
    return Stream.of(
            definition.arguments.values().stream(),
            definition.inputs.values().stream().flatMap(input -> input.bindings().stream()),
            narrowings.stream().flatMap(narrowing -> narrowing.operands().stream()))
        .flatMap(operands -> operands)
        .toList();
  }

  @Override
  public LeafReader source() {
    Definition call = definition;
    List<Narrowing> bounds = narrowings;
    return (execution, operands) ->
        call.operator.body().apply(bind(call, bounds, execution, operands));
  }

  /** Present if all that the outer row decides is what to search for, and not in which index. */
  @Override
  public Optional<LateralReader> lateral() {
    List<LateralCalls.Varying> varying = new ArrayList<>();
    List<Parameter> arguments = List.copyOf(definition.arguments.keySet());
    List<RexNode> operands = operands();
    for (int i = 0; i < operands.size(); i++) {
      if (RexUtil.containsCorrelation(operands.get(i))) {
        if (i >= arguments.size()
            || !arguments.get(i).leavesIndex()
            || isNarrowed(arguments.get(i))) {
          return Optional.empty();
        }
        varying.add(
            new LateralCalls.Varying(
                arguments.get(i), i, operands.get(i).getType().getSqlTypeName()));
      }
    }
    Definition call = definition;
    List<Narrowing> bounds = narrowings;
    List<ValueKind> kinds = Columns.kindsOf(getRowType());
    return varying.isEmpty()
        ? Optional.empty()
        : Optional.of(
            (execution, first) ->
                new LateralCalls(
                    execution,
                    bind(call, bounds, execution, first),
                    call.operator.body(),
                    varying,
                    kinds));
  }

  private boolean isNarrowed(Parameter parameter) {
    return narrowings.stream().anyMatch(bound -> bound.parameter().equals(parameter));
  }

  private static Invocation bind(
      Definition call, List<Narrowing> bounds, Execution execution, @Nullable Object[] operands) {
    Invocation invocation = new Invocation(execution);
    Map<Parameter, @Nullable Object> values = new LinkedHashMap<>();
    int next = 0;
    for (Map.Entry<Parameter, RexNode> argument : call.arguments.entrySet()) {
      values.put(
          argument.getKey(),
          Values.external(operands[next++], argument.getValue().getType().getSqlTypeName()));
    }
    // The arguments are checked as given, before any is narrowed.
    values.forEach(invocation::bindValue);
    for (Map.Entry<Parameter, PlannedSource> input : call.inputs.entrySet()) {
      int count = input.getValue().bindings().size();
      invocation.bindTable(
          input.getKey(),
          new BoundSource(
              input.getValue().source(), Arrays.asList(operands).subList(next, next + count)));
      next += count;
    }
    for (Narrowing bound : bounds) {
      int count = bound.operands().size();
      Execution own = execution.withParameters(Arrays.asList(operands).subList(next, next + count));
      Object tighter = bound.tighten(values.get(bound.parameter()), own);
      values.put(bound.parameter(), tighter);
      invocation.bindValue(bound.parameter(), tighter);
      next += count;
    }
    return invocation;
  }
}
