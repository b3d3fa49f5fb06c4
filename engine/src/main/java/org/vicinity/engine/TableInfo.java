package org.vicinity.engine;

import java.util.ArrayList;
import java.util.List;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.schema.SystemTables;
import org.vicinity.engine.attach.AttachedDatabase;
import org.vicinity.engine.plan.Namespace;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.StoredTable;

/**
 * A table or view that a session can query.
 *
 * @param primaryKey the names of its key's columns, in order
 */
public record TableInfo(String schema, String name, Kind kind, List<String> primaryKey) {
  /** As JDBC's metadata tells them apart. */
  public enum Kind {
    TABLE,
    VIEW,
    SYSTEM_TABLE
  }

  static List<TableInfo> listAll(
      Catalog catalog, List<AttachedDatabase> attached, Control control) {
    List<TableInfo> all = new ArrayList<>();
    for (StoredTable table : catalog.tables()) {
      all.add(
          new TableInfo(
              Namespace.DEFAULT_SCHEMA,
              table.name(),
              Kind.TABLE,
              table.primaryKey().stream().map(i -> table.columns().get(i).name()).toList()));
    }
    catalog
        .views()
        .forEach(
            view ->
                all.add(
                    new TableInfo(Namespace.DEFAULT_SCHEMA, view.name(), Kind.VIEW, List.of())));
    SystemTables.NAMES.forEach(
        name -> all.add(new TableInfo(SystemTables.SCHEMA, name, Kind.SYSTEM_TABLE, List.of())));
    for (AttachedDatabase database : attached) {
      database
          .tables(control)
          .forEach(
              (name, isView) ->
                  all.add(
                      new TableInfo(
                          database.name(),
                          name,
                          isView ? Kind.VIEW : Kind.TABLE,
                          isView ? List.of() : database.primaryKey(name, control))));
    }
    return all;
  }

  /** The name as SQL must spell it. */
  public String quotedName() {
    return quote(schema) + "." + quote(name);
  }

  private static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
