package org.vicinity.engine;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.vicinity.engine.analysis.Queries;
import org.vicinity.engine.parser.Statement;
import org.vicinity.engine.parser.TableChange;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.StoredTable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Plans the statements with which other databases have their indexes made and kept. Ours need none
 * of them, so they are only checked. The exception is a unique index, which is a unique key.
 */
final class IndexStatements {
  private IndexStatements() {}

  static Command plan(Statement.CreateIndex create, Planner planner, Catalog catalog) {
    StoredTable table = Names.table(create.table(), catalog);
    Names.columns(create.included(), table.name(), table.columns());
    if (create.unique()) {
      return addKey(create, table, planner, catalog);
    }
    planner.check(Queries.selectAll(Names.of(table), create.keys(), create.where()));
    return note(
        "No index was created, and none is needed: queries build the indexes that they use, and keep them up to date");
  }

  private static Command addKey(
      Statement.CreateIndex create, StoredTable table, Planner planner, Catalog catalog) {
    if (create.where() != null
        || !create.keys().stream()
            .allMatch(key -> key instanceof SqlIdentifier column && column.isSimple())) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED,
          "A unique index must be on plain columns and have no WHERE, or it could not be enforced");
    }
    SqlIdentifier name = create.name();
    if (create.ifAbsent() && name != null && hasKey(table, name.getSimple())) {
      return Command.of(writer -> {});
    }
    TableChange key =
        new TableChange.AddKey(name, false, new SqlNodeList(create.keys(), SqlParserPos.ZERO));
    return Alterations.plan(table, List.of(key), planner, catalog);
  }

  static Command plan(Statement.DropIndex drop, Planner planner, Catalog catalog) {
    String name = Names.local(drop.name());
    List<StoredTable> owners =
        catalog.tables().stream().filter(table -> hasKey(table, name)).toList();
    if (owners.isEmpty()) {
      return note("Nothing was dropped: only unique indexes are kept, and none is named " + name);
    } else if (owners.size() > 1) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "These tables each have a unique index %s: %s. Use ALTER TABLE ... DROP CONSTRAINT"
              .formatted(name, owners.stream().map(StoredTable::name).collect(joining(", "))));
    }
    return Alterations.plan(
        owners.get(0), List.of(new TableChange.DropKey(name, false)), planner, catalog);
  }

  static Command plan(Statement.Upkeep upkeep, Catalog catalog) {
    if (upkeep.table() != null) {
      StoredTable table = Names.table(upkeep.table(), catalog);
      Names.columns(upkeep.columns(), table.name(), table.columns());
    }
    return note(
        upkeep.verb()
            + " did nothing, and is not needed: tables and indexes keep themselves in order");
  }

  private static boolean hasKey(StoredTable table, String name) {
    return table.uniqueKeys().stream().anyMatch(key -> key.name().equalsIgnoreCase(name));
  }

  private static Command note(String text) {
    return new Command.Write(
        Parameters.NONE,
        "",
        (writer, execution) -> {
          execution.control().warn(text);
          return 0;
        });
  }
}
