package org.vicinity.jdbc.wire;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.calcite.avatica.AvaticaUtils;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.remote.MetaDataOperation;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Columns;
import org.vicinity.engine.Session;
import org.vicinity.storage.Column;

/** The questions of {@link java.sql.DatabaseMetaData} whose answers have rows. */
@SuppressWarnings("ImmutableEnumChecker") // It cannot see that records and functions are immutable.
public enum Listing {
  SCHEMAS(MetaDataOperation.GET_SCHEMAS_WITH_ARGS, MetaImpl.MetaSchema.class, Tables::schemas),
  TABLES(MetaDataOperation.GET_TABLES, MetaImpl.MetaTable.class, Tables::tables),
  TABLE_TYPES(MetaDataOperation.GET_TABLE_TYPES, MetaImpl.MetaTableType.class, Tables::kinds),
  COLUMNS(MetaDataOperation.GET_COLUMNS, MetaImpl.MetaColumn.class, Tables::columns),
  PRIMARY_KEYS(MetaDataOperation.GET_PRIMARY_KEYS, MetaImpl.MetaPrimaryKey.class, Tables::keys),
  INDEXES(MetaDataOperation.GET_INDEX_INFO, MetaImpl.MetaIndexInfo.class, Tables::indexes),
  TYPES(MetaDataOperation.GET_TYPE_INFO, MetaImpl.MetaTypeInfo.class, BuiltIns::types),
  FUNCTIONS(MetaDataOperation.GET_FUNCTIONS, MetaImpl.MetaFunction.class, BuiltIns::functions),
  FUNCTION_COLUMNS(
      MetaDataOperation.GET_FUNCTION_COLUMNS,
      MetaImpl.MetaFunctionColumn.class,
      BuiltIns::functionColumns),
  /** There are none, but the protocol has a request for them. */
  CATALOGS(MetaDataOperation.GET_CATALOGS, MetaImpl.MetaCatalog.class, (session, f) -> List.of());

  private final MetaDataOperation operation;
  private final List<Column> columns;

  private final BiFunction<Session, Filter, List<@Nullable Object[]>> source;

  Listing(
      MetaDataOperation operation,
      Class<?> rowClass,
      BiFunction<Session, Filter, List<@Nullable Object[]>> source) {
    this.operation = operation;
    // Avatica declares the columns that JDBC prescribes as the fields of a class.
    this.columns = Arrays.stream(rowClass.getFields()).map(Listing::column).toList();
    this.source = source;
  }

  public static Optional<Listing> of(MetaDataOperation operation) {
    return Arrays.stream(values()).filter(listing -> listing.operation == operation).findFirst();
  }

  public MetaDataOperation operation() {
    return operation;
  }

  public List<Column> columns() {
    return columns;
  }

  NamedRow row() {
    return new NamedRow(columns);
  }

  private static Column column(Field field) {
    Class<?> type = field.getType();
    String name = AvaticaUtils.camelToUpper(field.getName());
    String typeName = MetaImpl.columnMetaData(name, 0, type, true).type.name;
    return Columns.of(name, SqlTypeName.valueOf(typeName), !type.isPrimitive());
  }

  /** The rows, given the arguments of the JDBC method. */
  public List<@Nullable Object[]> rows(Session session, List<@Nullable Object> arguments) {
    Filter filter = new Filter(arguments);
    return filter.namesCatalog() ? List.of() : source.apply(session, filter);
  }
}
