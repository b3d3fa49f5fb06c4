package org.vicinity.adapter.rel;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;

/**
 * Reads rows from a cached index: all that the nodes above it can keep, and few others. A sort
 * stays in the plan, and has the last word on which rows are the nearest.
 */
public final class IndexScan extends NativeLeaf {
  private static final double TYPICAL_ROW_COUNT = 10;

  /**
   * All that a scan is, apart from its operands.
   *
   * @param name the operator's name in EXPLAIN
   * @param terms what EXPLAIN shows after the inputs
   * @param reader runs with the operands' values as its parameters
   * @param lateral see {@link NativeLeaf#lateral}
   */
  public record Definition(
      String name,
      RelDataType rowType,
      List<PlannedSource> inputs,
      Map<String, String> terms,
      Function<Execution, Rows> reader,
      @Nullable LateralReader lateral) {}

  private final Definition definition;
  private final List<RexNode> operands;

  public IndexScan(RelOptCluster cluster, Definition definition, List<RexNode> operands) {
    super(cluster);
    this.definition = definition;
    this.operands = operands;
  }

  @Override
  public String getRelTypeName() {
    return definition.name;
  }

  @Override
  protected RelDataType deriveRowType() {
    return definition.rowType;
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    List<RexNode> changed = shuttle.apply(operands);
    return changed.equals(operands) ? this : new IndexScan(getCluster(), definition, changed);
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return TYPICAL_ROW_COUNT;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    definition.inputs.get(0).explain(writer, "data");
    writer.item("columns", String.join(", ", getRowType().getFieldNames()));
    definition.terms.forEach(writer::item);
    return writer;
  }

  @Override
  public boolean deepEquals(@Nullable Object other) {
    return other instanceof IndexScan scan
        && definition.equals(scan.definition)
        && operands.equals(scan.operands);
  }

  @Override
  public int deepHashCode() {
    return Objects.hash(definition.terms, operands);
  }

  @Override
  public List<String> subPlans() {
    return List.of(definition.inputs.get(0).plan());
  }

  @Override
  public List<VersionedTable> tables() {
    return definition.inputs.stream().flatMap(input -> input.source().tables().stream()).toList();
  }

  @Override
  public boolean isRepeatable() {
    return definition.inputs.stream().allMatch(input -> input.source().isRepeatable());
  }

  @Override
  public List<RexNode> operands() {
    return operands;
  }

  @Override
  public Optional<LateralReader> lateral() {
    return Optional.ofNullable(definition.lateral);
  }

  @Override
  public LeafReader source() {
    Function<Execution, Rows> reader = definition.reader;
    return (execution, values) -> reader.apply(execution.withParameters(Arrays.asList(values)));
  }
}
