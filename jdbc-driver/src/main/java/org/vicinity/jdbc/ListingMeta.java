package org.vicinity.jdbc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.Frame;
import org.vicinity.adapter.function.Signature;
import org.vicinity.jdbc.wire.Listing;
import org.vicinity.jdbc.wire.Product;
import org.vicinity.jdbc.wire.Signatures;
import org.vicinity.udf.VicinityException;

/**
 * Answers Avatica's metadata calls; those not overridden have no rows. Statements and transactions
 * go straight to the {@link Backend}, since Meta has no room for warnings, limits or cancelling.
 */
final class ListingMeta extends MetaImpl {
  private final JdbcConnection owner;
  private final AtomicInteger statementIds = new AtomicInteger();

  ListingMeta(JdbcConnection owner) {
    super(owner);
    this.owner = owner;
  }

  @Override
  public Map<DatabaseProperty, Object> getDatabaseProperties(ConnectionHandle ch) {
    return Product.properties();
  }

  @Override
  public MetaResultSet getSchemas(ConnectionHandle ch, String catalog, Pat schema) {
    return list(Listing.SCHEMAS, catalog, schema.s);
  }

  @Override
  public MetaResultSet getTables(
      ConnectionHandle ch, String catalog, Pat schema, Pat table, @Nullable List<String> kinds) {
    String[] wanted = kinds == null ? null : kinds.toArray(String[]::new);
    return list(Listing.TABLES, catalog, schema.s, table.s, wanted);
  }

  @Override
  public MetaResultSet getTableTypes(ConnectionHandle ch) {
    return list(Listing.TABLE_TYPES);
  }

  @Override
  public MetaResultSet getColumns(
      ConnectionHandle ch, String catalog, Pat schema, Pat table, Pat column) {
    return list(Listing.COLUMNS, catalog, schema.s, table.s, column.s);
  }

  @Override
  public MetaResultSet getPrimaryKeys(
      ConnectionHandle ch, String catalog, String schema, String table) {
    return list(Listing.PRIMARY_KEYS, catalog, schema, table);
  }

  @Override
  public MetaResultSet getIndexInfo(
      ConnectionHandle ch,
      String catalog,
      String schema,
      String table,
      boolean unique,
      boolean approximate) {
    return list(Listing.INDEXES, catalog, schema, table, unique, approximate);
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle ch) {
    return list(Listing.TYPES);
  }

  @Override
  public MetaResultSet getFunctions(ConnectionHandle ch, String catalog, Pat schema, Pat function) {
    return list(Listing.FUNCTIONS, catalog, schema.s, function.s);
  }

  @Override
  public MetaResultSet getFunctionColumns(
      ConnectionHandle ch, String catalog, Pat schema, Pat function, Pat column) {
    return list(Listing.FUNCTION_COLUMNS, catalog, schema.s, function.s, column.s);
  }

  private MetaResultSet list(Listing listing, @Nullable Object... arguments) {
    try {
      List<Object> rows = new ArrayList<>(owner.backend().list(listing, Arrays.asList(arguments)));
      return result(Signatures.ofRows(listing.columns()), new Frame(0, true, rows));
    } catch (VicinityException e) {
      // Avatica's DatabaseMetaData throws a cause of this class as it is.
      throw new IllegalStateException(Errors.translate(e));
    }
  }

  @Override
  protected MetaResultSet createResultSet(
      Map<String, Object> parameters,
      List<ColumnMetaData> columns,
      CursorFactory cursor,
      Frame frame) {
    return result(Signature.create(columns, "", List.of(), cursor, StatementType.SELECT), frame);
  }

  /** With no statement yet: {@link JdbcConnection#createResultSet} makes one. */
  private MetaResultSet result(Signature signature, Frame frame) {
    return MetaResultSet.create(owner.id, -1, true, signature, frame);
  }

  @Override
  public StatementHandle createStatement(ConnectionHandle ch) {
    return new StatementHandle(ch.id, statementIds.getAndIncrement(), null);
  }

  @Override
  public void closeStatement(StatementHandle h) {
    // A handle is only a number.
  }

  @Override
  public StatementHandle prepare(ConnectionHandle ch, String sql, long maxRows) {
    throw new UnsupportedOperationException();
  }

  @Deprecated
  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle h, String sql, long maxRows, PrepareCallback callback) {
    throw new UnsupportedOperationException();
  }

  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle h, String sql, long maxRows, int frameSize, PrepareCallback callback) {
    throw new UnsupportedOperationException();
  }

  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(StatementHandle h, List<String> sql) {
    throw new UnsupportedOperationException();
  }

  @Override
  public ExecuteBatchResult executeBatch(StatementHandle h, List<List<TypedValue>> values) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Frame fetch(StatementHandle h, long offset, int frameSize) {
    throw new UnsupportedOperationException();
  }

  @Deprecated
  @Override
  public ExecuteResult execute(StatementHandle h, List<TypedValue> values, long maxRows) {
    throw new UnsupportedOperationException();
  }

  @Override
  public ExecuteResult execute(StatementHandle h, List<TypedValue> values, int frameSize) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean syncResults(StatementHandle h, QueryState state, long offset) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void commit(ConnectionHandle ch) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void rollback(ConnectionHandle ch) {
    throw new UnsupportedOperationException();
  }
}
