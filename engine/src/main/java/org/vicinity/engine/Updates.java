package org.vicinity.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlDelete;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUpdate;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.analysis.Queries;
import org.vicinity.engine.plan.Namespace;
import org.vicinity.engine.plan.PlannedQuery;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Column;
import org.vicinity.storage.Footprint;
import org.vicinity.storage.RowChange;
import org.vicinity.storage.StoredTable;

/**
 * Plans UPDATE and DELETE. Each becomes a query for the rows concerned, with their keys and new
 * values, which runs to its end before any row changes.
 */
final class Updates {
  private Updates() {}

  static Command plan(SqlUpdate update, Planner planner, Catalog catalog) {
    StoredTable table = Names.table(update.getTargetTable(), catalog);
    List<Integer> targets =
        Names.columns(update.getTargetColumnList(), table.name(), table.columns());
    Assignments assignments = new Assignments();
    List<Assignments.Value> values =
        IntStream.range(0, targets.size())
            .mapToObj(
                i ->
                    assignments.of(
                        update.getSourceExpressionList().get(i),
                        table.columns().get(targets.get(i))))
            .toList();
    PlannedQuery query =
        planner.plan(
            Queries.selectAll(
                target(table, update.getAlias()),
                assignments.expressions(),
                update.getCondition()));
    int width = table.columns().size();
    return write(
        "Update",
        table,
        query,
        assignments.assigned(),
        (execution, row) -> {
          List<@Nullable Object> computed = Assignments.external(row, query.columns(), width + 1);
          @Nullable Object[] after = Arrays.copyOf(row, width);
          for (int i = 0; i < targets.size(); i++) {
            after[targets.get(i)] = values.get(i).get(execution, computed);
          }
          return after;
        });
  }

  static Command plan(SqlDelete delete, Planner planner, Catalog catalog) {
    StoredTable table = Names.table(delete.getTargetTable(), catalog);
    PlannedQuery query =
        planner.plan(
            Queries.selectAll(target(table, delete.getAlias()), List.of(), delete.getCondition()));
    return write("Delete", table, query, Map.of(), (execution, row) -> null);
  }

  private interface NewRow {
    /** What a row of the query turns the table's row into; null deletes it. */
    @Nullable Object @Nullable [] of(Execution execution, @Nullable Object[] row);
  }

  private static Command write(
      String verb,
      StoredTable table,
      PlannedQuery query,
      Map<Integer, Column> assigned,
      NewRow newRow) {
    int width = table.columns().size();
    return new Command.Write(
        new Parameters(query.parameters(), assigned),
        "%s(table=[%s])\n%s".formatted(verb, table.name(), query.plan().indent(2)),
        (writer, execution) -> {
          List<RowChange> changes = new ArrayList<>();
          try (Rows rows = query.reader().apply(execution)) {
            for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
              @Nullable Object[] after = newRow.of(execution, row);
              execution.memory().charge(Footprint.ofRow(row) + Footprint.ofValue(after));
              changes.add(
                  new RowChange(
                      (Long) requireNonNull(row[width]), Arrays.copyOf(row, width), after));
            }
          }
          if (!changes.isEmpty()) {
            writer.change(table, changes);
          }
          return changes.size();
        });
  }

  private static SqlNode target(StoredTable table, @Nullable SqlIdentifier alias) {
    SqlParserPos nowhere = SqlParserPos.ZERO;
    SqlNode withKeys = new SqlIdentifier(List.of(Namespace.TARGET_SCHEMA, table.name()), nowhere);
    return SqlStdOperatorTable.AS.createCall(
        nowhere, withKeys, alias != null ? alias : new SqlIdentifier(table.name(), nowhere));
  }
}
