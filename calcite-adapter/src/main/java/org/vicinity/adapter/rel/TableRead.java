package org.vicinity.adapter.rel;

import java.util.List;
import java.util.Objects;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.metadata.RelMdUtil;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlExplainLevel;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.scan.FilteredScan;
import org.vicinity.adapter.schema.SqlTable;

/** Reads some columns of the rows of a table that meet a condition, which is not correlated. */
public final class TableRead extends NativeLeaf {
  private final RelOptTable table;
  private final RexNode condition;
  private final List<Integer> columns;

  /** The condition refers to the table's columns, not to the chosen ones. */
  public TableRead(
      RelOptCluster cluster, RelOptTable table, RexNode condition, List<Integer> columns) {
    super(cluster);
    this.table = table;
    this.condition = condition;
    this.columns = columns;
  }

  /** Reads all that a logical scan does. */
  public static TableRead of(TableScan scan) {
    RelOptCluster cluster = scan.getCluster();
    return new TableRead(
        cluster, scan.getTable(), cluster.getRexBuilder().makeLiteral(true), scan.identity());
  }

  /** Adds a condition on this node's own columns. */
  public TableRead where(RexNode more) {
    RexNode onTable =
        more.accept(
            new RexShuttle() {
              @Override
              public RexNode visitInputRef(RexInputRef ref) {
                return new RexInputRef(columns.get(ref.getIndex()), ref.getType());
              }
            });
    return new TableRead(
        getCluster(),
        table,
        RexUtil.composeConjunction(getCluster().getRexBuilder(), List.of(condition, onTable)),
        columns);
  }

  /** Keeps some of this node's own columns. */
  public TableRead choose(List<Integer> kept) {
    return new TableRead(getCluster(), table, condition, kept.stream().map(columns::get).toList());
  }

  public SqlTable sqlTable() {
    return table.unwrapOrThrow(SqlTable.class);
  }

  public FilteredScan selection() {
    List<RexNode> projections =
        columns.stream()
            .<RexNode>map(column -> RexInputRef.of(column, table.getRowType()))
            .toList();
    return new FilteredScan(
        getCluster().getRexBuilder(), sqlTable().rows(), condition, projections);
  }

  @Override
  protected RelDataType deriveRowType() {
    return getCluster()
        .getTypeFactory()
        .createStructType(columns.stream().map(table.getRowType().getFieldList()::get).toList());
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    RexNode changed = condition.accept(shuttle);
    return changed.equals(condition) ? this : new TableRead(getCluster(), table, changed, columns);
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return table.getRowCount() * RelMdUtil.guessSelectivity(condition);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return writer
        .item("table", Plans.nameOf(table))
        .item("columns", String.join(", ", getRowType().getFieldNames()))
        .itemIf(
            "filter", ColumnNames.show(condition, table.getRowType()), !condition.isAlwaysTrue())
        .itemIf(
            "digest",
            List.of(columns, condition),
            writer.getDetailLevel() == SqlExplainLevel.DIGEST_ATTRIBUTES);
  }

  @Override
  public boolean deepEquals(@Nullable Object other) {
    return other instanceof TableRead read
        && table.getQualifiedName().equals(read.table.getQualifiedName())
        && condition.equals(read.condition)
        && columns.equals(read.columns);
  }

  @Override
  public int deepHashCode() {
    return Objects.hash(table.getQualifiedName(), condition, columns);
  }

  @Override
  public List<RexNode> operands() {
    return List.of();
  }

  @Override
  public LeafReader source() {
    FilteredScan selection = selection();
    return (execution, operands) -> new BatchRows(selection.open(execution, List.of()));
  }

  @Override
  public List<VersionedTable> tables() {
    return table.maybeUnwrap(VersionedTable.class).stream().toList();
  }

  @Override
  public boolean isRepeatable() {
    return !tables().isEmpty();
  }
}
