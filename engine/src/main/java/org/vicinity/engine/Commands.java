package org.vicinity.engine;

import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.type.Columns;
import org.vicinity.engine.parser.Statement;
import org.vicinity.engine.plan.PlannedQuery;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Column;

/** Plans a statement of any kind but BEGIN, COMMIT and ROLLBACK. */
final class Commands {
  private static final List<Column> PLAN_COLUMNS =
      List.of(Columns.of("PLAN", SqlTypeName.VARCHAR, false));

  private Commands() {}

  static Command plan(Statement statement, Planner planner, Catalog catalog) {
    if (statement instanceof Statement.Query query) {
      PlannedQuery planned = planner.plan(query.query());
      return new Command.Read(
          planned.columns(),
          new Parameters(planned.parameters(), Map.of()),
          planned.plan(),
          planned.reader());
    } else if (statement instanceof Statement.Explain explain) {
      Command subject = plan(explain.subject(), planner, catalog);
      String text = subject.plan();
      return new Command.Read(
          PLAN_COLUMNS,
          subject.parameters(),
          text,
          execution -> Rows.numbered(1, row -> new Object[] {text}));
    } else if (statement instanceof Statement.Insert insert) {
      return Inserts.plan(insert.node(), planner, catalog);
    } else if (statement instanceof Statement.Update update) {
      return Updates.plan(update, planner, catalog);
    } else if (statement instanceof Statement.Delete delete) {
      return Updates.plan(delete, planner, catalog);
    } else if (statement instanceof Statement.AlterTable alter) {
      return Alterations.plan(alter, planner, catalog);
    } else if (statement instanceof Statement.CreateIndex create) {
      return IndexStatements.plan(create, planner, catalog);
    } else if (statement instanceof Statement.DropIndex drop) {
      return IndexStatements.plan(drop, planner, catalog);
    } else if (statement instanceof Statement.Upkeep upkeep) {
      return IndexStatements.plan(upkeep, catalog);
    }
    return Definitions.plan(statement, planner, catalog);
  }
}
