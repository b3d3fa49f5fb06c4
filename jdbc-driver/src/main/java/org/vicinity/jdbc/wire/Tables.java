package org.vicinity.jdbc.wire;

import static java.util.Comparator.comparing;

import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Columns;
import org.vicinity.engine.Session;
import org.vicinity.engine.TableInfo;
import org.vicinity.engine.plan.Namespace;
import org.vicinity.storage.Column;
import org.vicinity.udf.VicinityException;

/** The metadata rows that describe a database's tables, in the order that JDBC prescribes. */
final class Tables {
  private Tables() {}

  static List<@Nullable Object[]> schemas(Session session, Filter filter) {
    return Stream.concat(
            Stream.of(Namespace.DEFAULT_SCHEMA), session.tables().stream().map(TableInfo::schema))
        .distinct()
        .sorted()
        .filter(filter::schemaIsLike)
        .map(schema -> Listing.SCHEMAS.row().with("TABLE_SCHEM", schema).values())
        .toList();
  }

  static List<@Nullable Object[]> kinds(Session session, Filter filter) {
    return Arrays.stream(TableInfo.Kind.values())
        .map(Tables::kindName)
        .sorted()
        .map(kind -> Listing.TABLE_TYPES.row().with("TABLE_TYPE", kind).values())
        .toList();
  }

  static List<@Nullable Object[]> tables(Session session, Filter filter) {
    return matching(session, filter).stream()
        .filter(table -> filter.allowsKind(kindName(table.kind())))
        .sorted(comparing(table -> kindName(table.kind())))
        .map(
            table -> row(Listing.TABLES, table).with("TABLE_TYPE", kindName(table.kind())).values())
        .toList();
  }

  static List<@Nullable Object[]> columns(Session session, Filter filter) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (TableInfo table : matching(session, filter)) {
      List<Column> columns = columnsIfUsable(session, table);
      for (int i = 0; i < columns.size(); i++) {
        if (filter.columnIsLike(columns.get(i).name())) {
          rows.add(column(table, columns.get(i), i + 1));
        }
      }
    }
    return rows;
  }

  /** One view whose file has gone must not hide every other table from a tool. */
  private static List<Column> columnsIfUsable(Session session, TableInfo table) {
    try {
      return session.columns(table);
    } catch (VicinityException e) {
      if (table.kind() == TableInfo.Kind.VIEW) {
        return List.of();
      }
      throw e;
    }
  }

  private static @Nullable Object[] column(TableInfo table, Column column, int position) {
    WireType type = WireType.of(column.type());
    return row(Listing.COLUMNS, table)
        .with("COLUMN_NAME", column.name())
        .with("DATA_TYPE", type.jdbcType)
        .with("TYPE_NAME", Columns.typeName(column))
        .with("COLUMN_SIZE", Signatures.size(column))
        .with("DECIMAL_DIGITS", decimalDigits(column, type))
        .with("NUM_PREC_RADIX", type.isNumeric() ? 10 : null)
        .with(
            "NULLABLE",
            column.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls)
        .with("COLUMN_DEF", column.defaultSql())
        .with("ORDINAL_POSITION", position)
        .with("IS_NULLABLE", column.nullable() ? "YES" : "NO")
        .with("IS_AUTOINCREMENT", "NO")
        .with("IS_GENERATEDCOLUMN", "NO")
        .values();
  }

  private static @Nullable Integer decimalDigits(Column column, WireType type) {
    return switch (type) {
      case TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL -> Math.max(column.scale(), 0);
      case TIME, TIMESTAMP -> Signatures.secondsPrecision(column);
      default -> null;
    };
  }

  static List<@Nullable Object[]> keys(Session session, Filter filter) {
    return session.tables().stream()
        .filter(table -> filter.isExactly(table.schema(), table.name()))
        .flatMap(table -> table.primaryKey().stream().sorted().map(column -> key(table, column)))
        .toList();
  }

  private static @Nullable Object[] key(TableInfo table, String column) {
    return row(Listing.PRIMARY_KEYS, table)
        .with("COLUMN_NAME", column)
        .with("KEY_SEQ", table.primaryKey().indexOf(column) + 1)
        .with("PK_NAME", table.name() + "_pkey")
        .values();
  }

  static List<@Nullable Object[]> indexes(Session session, Filter filter) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (TableInfo table : session.tables()) {
      if (filter.isExactly(table.schema(), table.name())) {
        table
            .keys()
            .forEach(
                (name, columns) ->
                    columns.forEach(
                        column ->
                            rows.add(index(table, name, column, columns.indexOf(column) + 1))));
      }
    }
    return rows;
  }

  private static @Nullable Object[] index(
      TableInfo table, String name, String column, int position) {
    return row(Listing.INDEXES, table)
        .with("NON_UNIQUE", false)
        .with("INDEX_NAME", name)
        .with("TYPE", DatabaseMetaData.tableIndexHashed)
        .with("ORDINAL_POSITION", (short) position)
        .with("COLUMN_NAME", column)
        .with("CARDINALITY", 0L)
        .with("PAGES", 0L)
        .values();
  }

  private static List<TableInfo> matching(Session session, Filter filter) {
    return session.tables().stream()
        .filter(table -> filter.schemaIsLike(table.schema()) && filter.nameIsLike(table.name()))
        .sorted(comparing(TableInfo::schema).thenComparing(TableInfo::name))
        .toList();
  }

  private static NamedRow row(Listing listing, TableInfo table) {
    return listing.row().with("TABLE_SCHEM", table.schema()).with("TABLE_NAME", table.name());
  }

  private static String kindName(TableInfo.Kind kind) {
    return kind.name().replace('_', ' ');
  }
}
