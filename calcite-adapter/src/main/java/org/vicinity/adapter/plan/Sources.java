package org.vicinity.adapter.plan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Spool;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlExplainLevel;
import org.vicinity.adapter.index.Source;
import org.vicinity.adapter.operator.ColumnNames;
import org.vicinity.adapter.operator.OuterValues;
import org.vicinity.adapter.operator.PlannedInput;
import org.vicinity.adapter.operator.Plans;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.runtime.Selection;
import org.vicinity.adapter.schema.SqlTable;
import org.vicinity.adapter.storage.StoredTable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Plans the queries that indexes are built from. */
final class Sources {
  private Sources() {}

  /** Plans a query that may use parameters, and columns of the rows of enclosing queries. */
  static PlannedInput plan(RelNode query, Optimizer optimizer) {
    OuterValues outer = new OuterValues(RelOptUtil.getVariablesUsed(query)::contains);
    RelNode logical = optimizer.logical(outer.extractFrom(query));
    requireOwnWorkingTables(logical);
    List<StoredTable> tables = Plans.tables(logical);
    // A table's id is never reused, though its name may be.
    String digest =
        tables.stream().map(StoredTable::id).toList()
            + RelOptUtil.toString(logical, SqlExplainLevel.DIGEST_ATTRIBUTES)
            + RelOptUtil.getFieldTypeList(logical.getRowType());
    boolean repeatable = Plans.isRepeatable(logical);

    RelNode filtered =
        logical instanceof Project project && !project.containsOver()
            ? project.getInput()
            : logical;
    RelNode scan = filtered instanceof Filter filter ? filter.getInput() : filtered;
    SqlTable table = Plans.tableOf(scan);
    if (table != null && repeatable) {
      RexBuilder rexBuilder = query.getCluster().getRexBuilder();
      RexNode condition =
          filtered instanceof Filter filter ? filter.getCondition() : rexBuilder.makeLiteral(true);
      List<RexNode> projections =
          logical instanceof Project project
              ? project.getProjects()
              : List.copyOf(rexBuilder.identityProjects(scan.getRowType()));
      Selection selection =
          new Selection(rexBuilder, table.rows(), scan.getRowType(), condition, projections);
      String description =
          tables.get(0).name()
              + (condition.isAlwaysTrue()
                  ? ""
                  : " where " + ColumnNames.show(condition, scan.getRowType()));
      // Unlike the plan's digest, this one is the same whatever the columns are renamed to.
      String rows = List.of(tables.get(0).id(), condition, projections).toString();
      return new PlannedInput(
          new Source(description, rows, tables, true, selection::open, selection),
          outer.bindings(),
          "");
    }

    RelNode physical = optimizer.physical(logical);
    Function<Execution, Rows> reader = Compiler.compile(physical);
    String description =
        tables.isEmpty()
            ? "query"
            : tables.stream().map(StoredTable::name).collect(joining(", ", "query on ", ""));
    return new PlannedInput(
        new Source(
            description, digest, tables, repeatable, reader.andThen(KeyedRows::counting), null),
        outer.bindings(),
        Plans.explain(physical));
  }

  /** A source runs apart from the statement, so it would see an enclosing recursion as empty. */
  private static void requireOwnWorkingTables(RelNode source) {
    Set<List<String>> own =
        Plans.nodes(source)
            .filter(Spool.class::isInstance)
            .map(spool -> requireNonNull(spool.getTable()).getQualifiedName())
            .collect(Collectors.toSet());
    if (Plans.contains(
        source,
        node ->
            node instanceof TableScan scan
                && Plans.tableOf(scan) == null
                && !own.contains(scan.getTable().getQualifiedName()))) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED,
          "A function's table argument cannot read the recursive query that the call is in");
    }
  }
}
