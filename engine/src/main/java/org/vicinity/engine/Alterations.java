package org.vicinity.engine;

import java.util.List;
import org.vicinity.engine.parser.Statement;
import org.vicinity.engine.parser.TableChange;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.StoredTable;
import org.vicinity.storage.StoredView;

/**
 * Plans ALTER TABLE. The rows are copied, in their order, to a new table that takes the old one's
 * place. So no plan or index of the old table is ever taken for one of the new.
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
    TableCopy copy = new TableCopy(old, altered, sources, planner);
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
}
