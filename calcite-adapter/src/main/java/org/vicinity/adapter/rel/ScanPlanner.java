package org.vicinity.adapter.rel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.ViewExpanders;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.IndexCache;
import org.vicinity.adapter.cache.IndexSource;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.codegen.Volatility;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.HeapShares;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.scan.FilteredScan;
import org.vicinity.adapter.scan.Scannable;
import org.vicinity.adapter.schema.ForeignRows;
import org.vicinity.adapter.schema.SqlTable;
import org.vicinity.adapter.schema.StoredRows;
import org.vicinity.udf.column.ValueKind;

/** Plans a source that is a filter and a projection of one table, ours or another adapter's. */
public final class ScanPlanner implements SourcePlanner {
  public static final ScanPlanner INSTANCE = new ScanPlanner();

  /** A stored table's indexes are in its database's cache, and those of all others are here. */
  private static final IndexCache FOREIGN_INDEXES = new IndexCache(HeapShares.cacheBytes());

  private ScanPlanner() {}

  /** Another adapter's scan may have taken in a filter, and then it is no longer its table. */
  @Override
  public boolean canPlan(RelNode rows) {
    return Plans.tableOf(rows) != null
        || (rows instanceof TableScan scan
            && ForeignRows.of(scan.getTable()).isPresent()
            && scan.deepEquals(
                scan.getTable().toRel(ViewExpanders.simpleContext(scan.getCluster()))));
  }

  @Override
  public PlannedSource plan(RelNode query) {
    OuterValues outer = new OuterValues(RelOptUtil.getVariablesUsed(query)::contains);
    return new PlannedSource(
        sourceOf(outer.extractFrom(query)).orElseThrow(), outer.bindings(), "");
  }

  /** Empty unless the query is a scan, perhaps under a filter, perhaps under a projection. */
  public Optional<IndexSource> sourceOf(RelNode query) {
    RelNode filtered =
        query instanceof Project project && !project.containsOver() ? project.getInput() : query;
    RelNode scan = filtered instanceof Filter filter ? filter.getInput() : filtered;
    if (!(scan instanceof TableScan tableScan && canPlan(scan))) {
      return Optional.empty();
    }
    RexBuilder rexBuilder = query.getCluster().getRexBuilder();
    CalciteConnectionConfig connection =
        query.getCluster().getPlanner().getContext().unwrap(CalciteConnectionConfig.class);
    return Optional.of(
        sourceOf(
            tableScan.getTable(),
            filtered instanceof Filter filter
                ? filter.getCondition()
                : rexBuilder.makeLiteral(true),
            query instanceof Project project
                ? project.getProjects()
                : List.copyOf(rexBuilder.identityProjects(scan.getRowType())),
            rexBuilder,
            connection == null ? null : connection.timeZone()));
  }

  /**
   * The rows of a table that meet a condition, which like the projections refers to its columns.
   */
  public IndexSource sourceOf(
      RelOptTable table,
      RexNode condition,
      List<RexNode> projections,
      RexBuilder rexBuilder,
      @Nullable String timeZone) {
    SqlTable ours = table.unwrap(SqlTable.class);
    Scannable rows = ours != null ? ours.rows() : ForeignRows.of(table).orElseThrow();
    List<RexNode> selected = new ArrayList<>(projections);
    if (rows.hasRowKeys()) {
      selected.add(
          new RexInputRef(
              table.getRowType().getFieldCount(),
              rexBuilder.getTypeFactory().createSqlType(SqlTypeName.BIGINT)));
    }
    FilteredScan selection = new FilteredScan(rexBuilder, rows, condition, selected);
    List<ValueKind> kinds = selection.kinds().subList(0, projections.size());
    Function<Execution, KeyedRows> reader =
        execution -> {
          BatchRows read = new BatchRows(selection.open(execution, List.of()));
          return rows.hasRowKeys()
              ? new KeyedRows(kinds, read.batches())
              : KeyedRows.counting(read, kinds, execution);
        };
    List<VersionedTable> tables = table.maybeUnwrap(VersionedTable.class).stream().toList();
    boolean repeatable =
        !tables.isEmpty()
            && Volatility.isRepeatable(condition)
            && projections.stream().allMatch(Volatility::isRepeatable);
    IndexCache cache =
        rows instanceof StoredRows stored ? stored.database().indexes() : FOREIGN_INDEXES;

    String name = Plans.nameOf(table);
    String description =
        condition.isAlwaysTrue()
            ? name
            : name + " where " + ColumnNames.show(condition, table.getRowType());
    // Unlike a plan's digest, this one is the same whatever the columns are renamed to.
    String digest = List.of(name, condition, projections).toString();
    if (!condition.isAlwaysTrue()
        || !projections.stream().allMatch(RexInputRef.class::isInstance)) {
      // Two Calcites may compute the same expression differently.
      digest += rexBuilder.getTypeFactory().getTypeSystem().getClass().getName() + timeZone;
    }
    return new IndexSource(
        description,
        digest,
        tables,
        repeatable ? cache : null,
        reader,
        rows.hasRowKeys() ? selection : null);
  }
}
