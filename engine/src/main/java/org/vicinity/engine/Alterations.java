package org.vicinity.engine;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.analysis.Queries;
import org.vicinity.engine.parser.Statement;
import org.vicinity.engine.parser.TableChange;
import org.vicinity.engine.plan.PlannedQuery;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Column;
import org.vicinity.storage.StoredTable;
import org.vicinity.storage.StoredView;
import org.vicinity.storage.Writer;

/**
 * Plans ALTER TABLE. The rows are copied, in their order, to a new table that takes the old one's
 * place. So its keys are checked as on any insert, and no plan or index of the old table is taken
 * for one of the new.
 */
final class Alterations {
  private Alterations() {}

  static Command plan(Statement.AlterTable alter, Planner planner, Catalog catalog) {
    String name = Names.local(alter.name());
    if (alter.ifExists() && catalog.table(name).isEmpty() && catalog.view(name).isEmpty()) {
      return Command.of(writer -> {});
    }
    return plan(Names.table(alter.name(), catalog), alter.changes(), planner, catalog);
  }

  static Command plan(
      StoredTable old, List<TableChange> changes, Planner planner, Catalog catalog) {
    Blueprint blueprint = new Blueprint(old, planner);
    DependentViews views = new DependentViews(old, planner, catalog);
    for (TableChange change : changes) {
      blueprint.apply(change);
      views.check(change, blueprint.table(old.id()));
    }
    StoredTable altered = blueprint.table(old.id());
    List<Blueprint.Source> sources = blueprint.sources();
    if (altered.equals(old) && sources.stream().allMatch(Blueprint.Kept.class::isInstance)) {
      return Command.of(writer -> {});
    }
    Blueprint.Creation creation = blueprint.creation();
    Copy copy = new Copy(old, altered.columns(), sources, planner);
    List<StoredView> dropped = views.dropped();
    return new Command.Write(
        Parameters.NONE,
        "",
        (writer, execution) -> {
          dropped.forEach(writer::dropView);
          writer.dropToCopy(old);
          copy.into(creation.in(writer), writer, execution);
          return 0;
        });
  }

  /** Turns the old table's rows into the new one's. */
  private static final class Copy {
    private final List<Blueprint.Source> sources;
    private final Map<Integer, Assignments.Value> derived = new HashMap<>();
    private final PlannedQuery query;
    private final int oldWidth;

    Copy(StoredTable old, List<Column> columns, List<Blueprint.Source> sources, Planner planner) {
      this.sources = sources;
      oldWidth = old.columns().size();
      Assignments assignments = new Assignments();
      for (int i = 0; i < sources.size(); i++) {
        if (sources.get(i) instanceof Blueprint.Derived source) {
          derived.put(i, assignments.of(source.value(), columns.get(i)));
        }
      }
      query = planner.plan(Queries.selectAll(Names.of(old), assignments.expressions(), null));
    }

    void into(StoredTable table, Writer writer, Execution execution) {
      try (Rows rows = query.reader().apply(execution)) {
        writer.insert(table, new RowIterator(rows, execution, old -> newRow(old, execution)));
      }
    }

    private @Nullable Object[] newRow(@Nullable Object[] old, Execution execution) {
      List<@Nullable Object> computed = Assignments.external(old, query.columns(), oldWidth);
      @Nullable Object[] row = new Object[sources.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] =
            sources.get(i) instanceof Blueprint.Kept kept
                ? old[kept.position()]
                : requireNonNull(derived.get(i)).get(execution, computed);
      }
      return row;
    }
  }
}
