package org.vicinity.engine.subquery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlExplainLevel;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.codegen.Constants;
import org.vicinity.adapter.rel.LeafReader;
import org.vicinity.adapter.rel.NativeLeaf;
import org.vicinity.adapter.runtime.Rows;

/**
 * Rows of literals and parameters. Calcite's VALUES has code for each, which holds only so many.
 */
final class ConstantRows extends NativeLeaf {
  /** Row after row. */
  private final List<RexNode> cells;

  ConstantRows(RelOptCluster cluster, RelDataType rowType, List<RexNode> cells) {
    super(cluster);
    this.rowType = rowType;
    this.cells = cells;
  }

  /** The same node, unless it is a long VALUES. */
  static RelNode replacing(RelNode node) {
    if (!(node instanceof LogicalValues values)
        || values.getTuples().size() < ValueLists.MIN_VALUES) {
      return node;
    }
    List<RexNode> cells = new ArrayList<>();
    for (List<RexLiteral> row : values.getTuples()) {
      for (RelDataTypeField field : node.getRowType().getFieldList()) {
        cells.add(
            node.getCluster()
                .getRexBuilder()
                .ensureType(field.getType(), row.get(field.getIndex()), true));
      }
    }
    return cells.stream().allMatch(Constants::needsNoCode)
        ? new ConstantRows(node.getCluster(), node.getRowType(), cells)
        : node;
  }

  @Override
  public List<RexNode> operands() {
    return List.of();
  }

  @Override
  public LeafReader source() {
    Constants constants = new Constants(getCluster().getRexBuilder(), cells);
    int width = Trees.width(this);
    return (execution, operands) -> {
      @Nullable Object[] values = constants.evaluate(execution);
      return Rows.numbered(
          values.length / width, row -> Arrays.copyOfRange(values, row * width, (row + 1) * width));
    };
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    List<RexNode> changed = shuttle.apply(cells);
    return changed.equals(cells) ? this : new ConstantRows(getCluster(), getRowType(), changed);
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return (double) cells.size() / Trees.width(this);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return writer
        .item("rows", cells.size() / Trees.width(this))
        .itemIf("cells", cells, writer.getDetailLevel() == SqlExplainLevel.DIGEST_ATTRIBUTES);
  }

  @Override
  public boolean deepEquals(@Nullable Object other) {
    return other instanceof ConstantRows rows
        && getRowType().equals(rows.getRowType())
        && cells.equals(rows.cells);
  }

  @Override
  public int deepHashCode() {
    return cells.size();
  }

  @Override
  public List<VersionedTable> tables() {
    return List.of();
  }

  @Override
  public boolean isRepeatable() {
    return true;
  }
}
