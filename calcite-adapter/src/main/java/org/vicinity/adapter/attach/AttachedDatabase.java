package org.vicinity.adapter.attach;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.VicinityException;

/** One session's way to an attached database. It connects when first needed, and only reads. */
public final class AttachedDatabase implements AutoCloseable {
  private static final int VALIDATION_SECONDS = 5;

  private final Attachment attachment;

  /** A join may scan several tables at once; one connection is kept between statements. */
  private @Nullable Connection spare;

  interface Work<T> {
    T on(Connection connection) throws SQLException;
  }

  public AttachedDatabase(Attachment attachment) {
    this.attachment = attachment;
  }

  public String name() {
    return attachment.name();
  }

  /** The tables and views of its default schema, each with whether it is a view. */
  public Map<String, Boolean> tables() {
    return with(connection -> tablesIn(connection, connection.getSchema()));
  }

  public List<String> primaryKey(String table) {
    return with(connection -> RemoteTable.primaryKey(connection, connection.getSchema(), table));
  }

  /**
   * Its default schema's tables, and all its schemas, as they are now.
   *
   * @param onUse runs when a query looks for a table in it
   */
  public Schema schema(Runnable onUse) {
    return new RemoteSchema(null, onUse);
  }

  private final class RemoteSchema extends AbstractSchema {
    private final Supplier<Map<String, Table>> tables;
    private final Supplier<Map<String, Schema>> schemas;

    /** A null name means the default schema, which also holds the others. */
    RemoteSchema(@Nullable String name, Runnable onUse) {
      tables =
          Suppliers.memoize(
              () -> {
                onUse.run();
                String schema =
                    name != null
                        ? name
                        : with(connection -> Optional.ofNullable(connection.getSchema()))
                            .orElse(null);
                Map<String, Table> described = new HashMap<>();
                return Maps.asMap(
                    with(connection -> tablesIn(connection, schema)).keySet(),
                    table ->
                        described.computeIfAbsent(
                            table,
                            unused ->
                                with(
                                    connection ->
                                        RemoteTable.describe(
                                            AttachedDatabase.this, connection, schema, table))));
              });
      schemas =
          Suppliers.memoize(
              () ->
                  name != null
                      ? Map.of()
                      : Maps.toMap(
                          with(AttachedDatabase::schemasOf),
                          schema -> new RemoteSchema(schema, onUse)));
    }

    @Override
    protected Map<String, Table> getTableMap() {
      return tables.get();
    }

    @Override
    protected Map<String, Schema> getSubSchemaMap() {
      return schemas.get();
    }
  }

  private static Map<String, Boolean> tablesIn(Connection connection, @Nullable String schema)
      throws SQLException {
    Map<String, Boolean> tables = new TreeMap<>();
    try (ResultSet rows =
        connection.getMetaData().getTables(connection.getCatalog(), schema, "%", null)) {
      while (rows.next()) {
        String type = Objects.toString(rows.getString("TABLE_TYPE"), "");
        // The schema's name served as a pattern, in which _ matches any character.
        boolean isHere = schema == null || schema.equals(rows.getString("TABLE_SCHEM"));
        if (isHere && (type.endsWith("TABLE") || type.endsWith("VIEW"))) {
          tables.put(rows.getString("TABLE_NAME"), type.endsWith("VIEW"));
        }
      }
    }
    return tables;
  }

  private static List<String> schemasOf(Connection connection) throws SQLException {
    List<String> names = new ArrayList<>();
    try (ResultSet rows = connection.getMetaData().getSchemas()) {
      while (rows.next()) {
        names.add(rows.getString("TABLE_SCHEM"));
      }
    }
    return names;
  }

  private <T> T with(Work<T> work) {
    Connection connection = borrow();
    try {
      return work.on(connection);
    } catch (SQLException e) {
      throw failure(e);
    } finally {
      giveBack(connection);
    }
  }

  Connection borrow() {
    Connection connection = spare;
    spare = null;
    try {
      if (connection == null || !connection.isValid(VALIDATION_SECONDS)) {
        discard(connection);
        connection = attachment.connect();
        connection.setReadOnly(true);
        // PostgreSQL streams rows only inside a transaction.
        connection.setAutoCommit(false);
      }
      return connection;
    } catch (SQLException e) {
      discard(connection);
      throw failure(e);
    }
  }

  void giveBack(Connection connection) {
    try {
      connection.rollback();
      discard(spare);
      spare = connection;
    } catch (SQLException e) {
      discard(connection);
    }
  }

  VicinityException failure(SQLException cause) {
    return attachment.failure(cause);
  }

  private static void discard(@Nullable Connection connection) {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException ignored) {
      // It only read, so nothing is lost with it.
    }
  }

  @Override
  public void close() {
    discard(spare);
    spare = null;
  }
}
