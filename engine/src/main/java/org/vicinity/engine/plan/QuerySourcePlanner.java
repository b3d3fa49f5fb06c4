package org.vicinity.engine.plan;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.sql.SqlExplainLevel;
import org.vicinity.adapter.cache.IndexSource;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.rel.OuterValues;
import org.vicinity.adapter.rel.PlannedSource;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.rel.ScanPlanner;
import org.vicinity.adapter.rel.SourcePlanner;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.schema.SqlTable;
import org.vicinity.adapter.schema.StoredRows;
import org.vicinity.adapter.type.Columns;
import org.vicinity.engine.subquery.Loops;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.ValueKind;

/** Lets any query be an index's source, by compiling it as a statement of its own. */
final class QuerySourcePlanner implements SourcePlanner {
  private final Optimizer optimizer;
  private final Environment environment;

  QuerySourcePlanner(Optimizer optimizer, Environment environment) {
    this.optimizer = optimizer;
    this.environment = environment;
  }

  @Override
  public boolean canPlan(RelNode rows) {
    return !Plans.contains(rows, QuerySourcePlanner::isWorkingTable);
  }

  /** The rows of a recursive query so far, or those that a statement is about to change. */
  private static boolean isWorkingTable(RelNode node) {
    SqlTable table = Plans.tableOf(node);
    return node instanceof TableScan && (table == null || table.hasRowKeys());
  }

  @Override
  public PlannedSource plan(RelNode query) {
    OuterValues outer = new OuterValues(RelOptUtil.getVariablesUsed(query)::contains);
    RelNode logical = optimizer.logical(outer.extractFrom(query));
    requireOwnWorkingTables(logical);
    boolean repeatable = Plans.isRepeatable(logical);
    Optional<IndexSource> scan =
        repeatable ? ScanPlanner.INSTANCE.sourceOf(logical) : Optional.empty();
    if (scan.isPresent()) {
      return new PlannedSource(scan.get(), outer.bindings(), "");
    }

    List<VersionedTable> tables = Plans.tables(logical);
    String description =
        tables.isEmpty()
            ? "query"
            : tables.stream()
                .map(stored -> ((StoredRows) stored).table().name())
                .collect(joining(", ", "query on ", ""));
    String digest =
        RelOptUtil.toString(logical, SqlExplainLevel.DIGEST_ATTRIBUTES)
            + RelOptUtil.getFieldTypeList(logical.getRowType());
    RelNode physical = optimizer.physical(logical);
    Function<Execution, Rows> rows = Compiler.compile(physical, environment);
    List<ValueKind> kinds = Columns.kindsOf(physical.getRowType());
    Function<Execution, KeyedRows> reader =
        execution -> KeyedRows.counting(rows.apply(execution), kinds, execution);
    return new PlannedSource(
        new IndexSource(
            description,
            digest,
            tables,
            repeatable ? environment.database().indexes() : null,
            reader,
            null),
        outer.bindings(),
        Plans.explain(physical));
  }

  /** A source runs apart from the statement, so it would see an enclosing recursion as empty. */
  private static void requireOwnWorkingTables(RelNode source) {
    if (Loops.usesWorkingTable(source)) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED,
          "A function's table argument cannot read the recursive query that the call is in");
    }
  }
}
