package org.vicinity.engine;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;
import org.vicinity.engine.plan.Namespace;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Column;
import org.vicinity.storage.StoredTable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Resolves the names in statements that write. */
final class Names {
  private Names() {}

  /** The name without its schema, which must be the default one. */
  static String local(SqlIdentifier name) {
    List<String> parts = name.names;
    if (parts.size() > 2
        || (parts.size() == 2 && !parts.get(0).equalsIgnoreCase(Namespace.DEFAULT_SCHEMA))) {
      throw new VicinityException(
          SqlState.READ_ONLY,
          "Cannot write to %s: only the schema %s can be changed"
              .formatted(name, Namespace.DEFAULT_SCHEMA));
    }
    return Util.last(parts);
  }

  static StoredTable table(SqlNode node, Catalog catalog) {
    if (!(node instanceof SqlIdentifier identifier)) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED, "The table to change must be given by its name alone");
    }
    String name = local(identifier);
    if (catalog.view(name).isPresent()) {
      throw new VicinityException(SqlState.BAD_STATEMENT, name + " is a view, not a table");
    }
    return catalog
        .table(name)
        .orElseThrow(
            () -> new VicinityException(SqlState.UNKNOWN_TABLE, "Table '" + name + "' not found"));
  }

  static SqlIdentifier of(StoredTable table) {
    return new SqlIdentifier(List.of(Namespace.DEFAULT_SCHEMA, table.name()), SqlParserPos.ZERO);
  }

  /** The positions of the named columns, none of which may be named twice. */
  static List<Integer> columns(SqlNodeList names, String table, List<Column> columns) {
    List<Integer> positions = new ArrayList<>();
    for (SqlNode node : names) {
      String name = Util.last(((SqlIdentifier) node).names);
      int position = Iterables.indexOf(columns, column -> column.name().equalsIgnoreCase(name));
      if (position < 0) {
        throw new VicinityException(
            SqlState.UNKNOWN_COLUMN,
            "Table %s has no column %s. Its columns are: %s".formatted(table, name, list(columns)));
      }
      if (positions.contains(position)) {
        throw new VicinityException(SqlState.BAD_STATEMENT, "Column " + name + " is named twice");
      }
      positions.add(position);
    }
    return positions;
  }

  static String list(List<Column> columns) {
    return columns.stream().map(Column::name).collect(joining(", "));
  }
}
