package org.vicinity.engine;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.parser.Statement;
import org.vicinity.engine.plan.PlannedQuery;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Column;
import org.vicinity.storage.StoredTable;
import org.vicinity.storage.StoredView;
import org.vicinity.storage.Writer;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Plans CREATE, DROP and TRUNCATE. */
final class Definitions {
  private final Planner planner;
  private final Catalog catalog;

  private Definitions(Planner planner, Catalog catalog) {
    this.planner = planner;
    this.catalog = catalog;
  }

  static Command plan(Statement statement, Planner planner, Catalog catalog) {
    Definitions definitions = new Definitions(planner, catalog);
    if (statement instanceof Statement.CreateTable create) {
      return definitions.createTable(create);
    } else if (statement instanceof Statement.CreateTableAs create) {
      return definitions.createTableAs(create);
    } else if (statement instanceof Statement.CreateView create) {
      return definitions.createView(create);
    } else if (statement instanceof Statement.Drop drop) {
      return definitions.drop(drop);
    }
    StoredTable table = Names.table(((Statement.Truncate) statement).name(), catalog);
    return Command.of(writer -> writer.truncate(table));
  }

  private Command createTable(Statement.CreateTable create) {
    String name = Names.local(create.name());
    if (isKept(name, create.ifPresent())) {
      return Command.of(writer -> {});
    }
    Blueprint blueprint = new Blueprint(name, NewColumns.declared(create, planner), planner);
    create.keys().forEach(blueprint::apply);
    Blueprint.Creation creation = blueprint.creation();
    return Command.of(replacingTable(name).andThen(creation::in));
  }

  private Command createTableAs(Statement.CreateTableAs create) {
    String name = Names.local(create.name());
    if (isKept(name, create.ifPresent())) {
      return Command.of(writer -> {});
    }
    Consumer<Writer> makeRoom = replacingTable(name);
    PlannedQuery query = planner.plan(create.query());
    List<Column> columns = NewColumns.holding(query.columns(), create.columnNames());
    return new Command.Write(
        new Parameters(query.parameters(), Map.of()),
        query.plan(),
        (writer, execution) -> {
          try (Rows rows = query.reader().apply(execution)) {
            makeRoom.accept(writer);
            StoredTable table = writer.createTable(name, columns, List.of(), List.of());
            return RowIterator.insert(rows, table, writer, execution);
          }
        });
  }

  private Consumer<Writer> replacingTable(String name) {
    if (catalog.view(name).isPresent()) {
      throw new VicinityException(
          SqlState.ALREADY_EXISTS, name + " is a view, so a table cannot replace it");
    }
    Optional<StoredTable> old = catalog.table(name);
    return writer -> old.ifPresent(writer::dropTable);
  }

  private Command createView(Statement.CreateView create) {
    String name = Names.local(create.name());
    if (isKept(name, create.ifPresent())) {
      return Command.of(writer -> {});
    }
    if (catalog.table(name).isPresent()) {
      throw new VicinityException(
          SqlState.ALREADY_EXISTS, name + " is a table, so a view cannot replace it");
    }
    Planner.ViewShape shape = planner.describeView(create.sql());
    List<String> names =
        NewColumns.renamed(shape.columns(), create.columnNames()).stream()
            .map(Column::name)
            .toList();
    Optional<StoredView> old = catalog.view(name);
    StoredView view =
        new StoredView(
            name, create.sql(), create.columnNames().isEmpty() ? List.of() : names, shape.uses());
    if (view.reads(name)
        || catalog.dependents(name).stream().anyMatch(dependent -> view.reads(dependent.name()))) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT, "The view " + name + " would depend on itself");
    }
    return Command.of(
        writer -> {
          old.ifPresent(writer::dropView);
          writer.createView(view);
        });
  }

  /** Whether CREATE is to leave an existing table or view as it is. */
  private boolean isKept(String name, Statement.IfPresent ifPresent) {
    boolean exists = catalog.table(name).isPresent() || catalog.view(name).isPresent();
    if (exists && ifPresent == Statement.IfPresent.FAIL) {
      throw new VicinityException(
          SqlState.ALREADY_EXISTS,
          "%s %s already exists. Drop it first, or use CREATE OR REPLACE"
              .formatted(catalog.view(name).isPresent() ? "The view" : "The table", name));
    }
    return exists && ifPresent == Statement.IfPresent.KEEP;
  }

  private Command drop(Statement.Drop drop) {
    String name = Names.local(drop.name());
    Optional<StoredTable> table = catalog.table(name);
    Optional<StoredView> view = catalog.view(name);
    if (drop.view() ? table.isPresent() : view.isPresent()) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          name + (drop.view() ? " is a table. Use DROP TABLE" : " is a view. Use DROP VIEW"));
    }
    if (table.isEmpty() && view.isEmpty() && !drop.ifExists()) {
      throw new VicinityException(
          SqlState.UNKNOWN_TABLE,
          "%s '%s' not found".formatted(drop.view() ? "View" : "Table", name));
    }
    Set<StoredView> dependents = catalog.dependents(name);
    if (!dependents.isEmpty() && !drop.cascade()) {
      throw new VicinityException(
          SqlState.STILL_IN_USE,
          "Cannot drop %s, because these views use it: %s. Add CASCADE to drop them too"
              .formatted(name, dependents.stream().map(StoredView::name).collect(joining(", "))));
    }
    return Command.of(
        writer -> {
          dependents.forEach(writer::dropView);
          view.ifPresent(writer::dropView);
          table.ifPresent(writer::dropTable);
        });
  }
}
