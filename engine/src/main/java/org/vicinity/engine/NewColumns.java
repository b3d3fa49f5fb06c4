package org.vicinity.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.SpatialType;
import org.vicinity.adapter.type.VicinityTypeFactory;
import org.vicinity.engine.parser.SpatialTypeSpec;
import org.vicinity.engine.parser.Statement;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Works out the columns of a new table. */
final class NewColumns {
  private NewColumns() {}

  static List<Column> declared(Statement.CreateTable create, Planner planner) {
    List<Column> columns =
        create.columns().stream().map(definition -> declared(definition, planner)).toList();
    requireDistinctNames(columns);
    return columns;
  }

  static Column declared(Statement.ColumnDefinition definition, Planner planner) {
    Column type =
        definition.type().getTypeNameSpec() instanceof SpatialTypeSpec spatial
            ? spatial.type().column(definition.name(), true)
            : Columns.of(definition.name(), planner.typeOf(definition.type()));
    boolean isBareDecimal = VicinityTypeFactory.isBareDecimal(definition.type());
    return new Column(
        definition.name(),
        storable(type),
        isBareDecimal ? VicinityTypeFactory.MAX_DECIMAL_DIGITS : type.precision(),
        isBareDecimal ? VicinityTypeFactory.BARE_DECIMAL_SCALE : type.scale(),
        definition.nullable(),
        definition.defaultSql());
  }

  /** A bad default is refused now, not at the first INSERT. */
  static void requireUsableDefaults(List<Column> columns, Planner planner) {
    Assignments defaults = new Assignments();
    columns.forEach(defaults::defaultOf);
    if (!new Computed(defaults.expressions(), planner).parameters().isEmpty()
        || !defaults.assigned().isEmpty()) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT, "A default is stored as text, so it cannot hold a ?");
    }
  }

  /** Columns for a query's rows. Later rows may be NULL, or longer, than the query's were. */
  static List<Column> holding(List<Column> query, SqlNodeList names) {
    List<Column> columns = new ArrayList<>();
    for (Column column : renamed(query, names)) {
      SqlTypeName type = column.type() == SqlTypeName.NULL ? SqlTypeName.VARCHAR : storable(column);
      if (type == SqlTypeName.GEOMETRY) {
        columns.add(SpatialType.of(column).column(column.name(), true));
        continue;
      }
      boolean isDecimal = type == SqlTypeName.DECIMAL;
      columns.add(
          new Column(
              column.name(),
              type,
              isDecimal ? VicinityTypeFactory.MAX_DECIMAL_DIGITS : -1,
              isDecimal ? column.scale() : -1,
              true,
              null));
    }
    return columns;
  }

  /** A query's columns under the given names, or under their own if none are given. */
  static List<Column> renamed(List<Column> query, SqlNodeList names) {
    if (!names.isEmpty() && names.size() != query.size()) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "%d column names are given for a query of %d columns"
              .formatted(names.size(), query.size()));
    }
    List<Column> columns = new ArrayList<>(query);
    for (int i = 0; i < names.size(); i++) {
      columns.set(i, query.get(i).withName(((SqlIdentifier) names.get(i)).getSimple()));
    }
    requireDistinctNames(columns);
    return columns;
  }

  /** Fixed-length text is stored as it is given, without padding. */
  private static SqlTypeName storable(Column column) {
    if (!Column.canStore(column.type())) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED,
          "Column %s is %s, which cannot be stored. Cast it to a number, text, time or geometry"
              .formatted(column.name(), column.type()));
    }
    return switch (column.type()) {
      case CHAR -> SqlTypeName.VARCHAR;
      case BINARY -> SqlTypeName.VARBINARY;
      case FLOAT -> SqlTypeName.DOUBLE;
      default -> column.type();
    };
  }

  private static void requireDistinctNames(List<Column> columns) {
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Column column : columns) {
      if (!seen.add(column.name())) {
        throw new VicinityException(
            SqlState.BAD_STATEMENT,
            "There are two columns named %s. Rename one with AS".formatted(column.name()));
      }
    }
  }
}
