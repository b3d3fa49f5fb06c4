package org.vicinity.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
 * @param keys the same for the primary and each unique key of a stored table, by the key's name
 */
public record TableInfo(
    String schema,
    String name,
    Kind kind,
    List<String> primaryKey,
    Map<String, List<String>> keys) {
  public TableInfo(String schema, String name, Kind kind, List<String> primaryKey) {
    this(schema, name, kind, primaryKey, Map.of());
  }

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
      Map<String, List<String>> keys = new TreeMap<>();
      table.keys().forEach(key -> keys.put(key.name(), namesOf(key.columns(), table)));
      all.add(
          new TableInfo(
              Namespace.DEFAULT_SCHEMA,
              table.name(),
              Kind.TABLE,
              namesOf(table.primaryKey(), table),
              keys));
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

  private static List<String> namesOf(List<Integer> columns, StoredTable table) {
    return columns.stream().map(i -> table.columns().get(i).name()).toList();
  }

  /** The name as SQL must spell it. */
  public String quotedName() {
    return quote(schema) + "." + quote(name);
  }

  private static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
