package org.vicinity.engine;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.analysis.Queries;
import org.vicinity.engine.parser.Statement;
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
 * values, which runs to its end before any row changes. Where a join gives a row several times, the
 * first counts.
 */
final class Updates {
  private Updates() {}

  static Command plan(Statement.Update update, Planner planner, Catalog catalog) {
    StoredTable table = Names.table(update.rows().table(), catalog);
    List<Integer> targets = Names.columns(update.columns(), table.name(), table.columns());
    Assignments assignments = new Assignments();
    List<Assignments.Value> values =
        IntStream.range(0, targets.size())
            .mapToObj(
                i -> assignments.of(update.values().get(i), table.columns().get(targets.get(i))))
            .toList();
    PlannedQuery query = planner.plan(select(table, update.rows(), assignments.expressions()));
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

  static Command plan(Statement.Delete delete, Planner planner, Catalog catalog) {
    StoredTable table = Names.table(delete.rows().table(), catalog);
    PlannedQuery query = planner.plan(select(table, delete.rows(), List.of()));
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
          LongSet seen = new LongOpenHashSet();
          try (Rows rows = query.reader().apply(execution)) {
            for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
              execution.tick();
              long rowKey = (Long) requireNonNull(row[width]);
              if (seen.add(rowKey)) {
                @Nullable Object[] after = newRow.of(execution, row);
                execution.memory().charge(Footprint.ofRow(row) + Footprint.ofValue(after));
                changes.add(new RowChange(rowKey, Arrays.copyOf(row, width), after));
              }
            }
          }
          if (!changes.isEmpty()) {
            writer.change(table, changes);
          }
          return changes.size();
        });
  }

  /** The query for the table's columns, its row key, and some expressions. */
  private static SqlNode select(
      StoredTable table, Statement.TargetRows rows, List<SqlNode> expressions) {
    SqlParserPos nowhere = SqlParserPos.ZERO;
    SqlIdentifier alias =
        rows.alias() != null ? rows.alias() : new SqlIdentifier(table.name(), nowhere);
    SqlNode withKeys = new SqlIdentifier(List.of(Namespace.TARGET_SCHEMA, table.name()), nowhere);
    SqlNode target = SqlStdOperatorTable.AS.createCall(nowhere, withKeys, alias);
    List<SqlNode> items = new ArrayList<>(List.of(alias.plusStar()));
    items.addAll(expressions);
    return Queries.select(
        items, rows.joined() == null ? target : before(target, rows.joined()), rows.where());
  }

  /** A FROM list with one more table at its start. */
  private static SqlNode before(SqlNode table, SqlNode from) {
    if (from instanceof SqlJoin list && list.getJoinType() == JoinType.COMMA) {
      list.setLeft(before(table, list.getLeft()));
      return list;
    }
    SqlParserPos position = from.getParserPosition();
    return new SqlJoin(
        position,
        table,
        SqlLiteral.createBoolean(false, position),
        JoinType.COMMA.symbol(position),
        from,
        JoinConditionType.NONE.symbol(position),
        null);
  }
}
