package org.vicinity.engine.attach;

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
import org.vicinity.adapter.runtime.Control;

/** One session's way to an attached database. It connects when first needed, and only reads. */
public final class AttachedDatabase implements AutoCloseable {
  private final Attachment attachment;

  /** A join may scan several tables at once; one connection is kept between statements. */
  private @Nullable RemoteLink spare;

  public AttachedDatabase(Attachment attachment) {
    this.attachment = attachment;
  }

  public String name() {
    return attachment.name();
  }

  /** The tables and views of its default schema, each with whether it is a view. */
  public Map<String, Boolean> tables(Control control) {
    return with(control, link -> tablesIn(link.connection(), link.connection().getSchema()));
  }

  public List<String> primaryKey(String table, Control control) {
    return with(
        control,
        link -> RemoteTable.primaryKey(link.connection(), link.connection().getSchema(), table));
  }

  /**
   * Its default schema's tables, and all its schemas, as they are now.
   *
   * @param onUse runs when a query looks for a table in it
   */
  public Schema schema(Control control, Runnable onUse) {
    return new RemoteSchema(null, control, onUse);
  }

  private final class RemoteSchema extends AbstractSchema {
    private final Supplier<Map<String, Table>> tables;
    private final Supplier<Map<String, Schema>> schemas;

    /** A null name means the default schema, which also holds the others. */
    RemoteSchema(@Nullable String name, Control control, Runnable onUse) {
      tables =
          Suppliers.memoize(
              () -> {
                onUse.run();
                String schema =
                    name != null
                        ? name
                        : with(control, link -> Optional.ofNullable(link.connection().getSchema()))
                            .orElse(null);
                Map<String, Table> described = new HashMap<>();
                return Maps.asMap(
                    with(control, link -> tablesIn(link.connection(), schema)).keySet(),
                    table ->
                        described.computeIfAbsent(
                            table,
                            unused ->
                                with(
                                    control,
                                    link ->
                                        RemoteTable.describe(
                                            AttachedDatabase.this, link, schema, table))));
              });
      schemas =
          Suppliers.memoize(
              () ->
                  name != null
                      ? Map.of()
                      : Maps.toMap(
                          with(control, AttachedDatabase::schemasOf),
                          schema -> new RemoteSchema(schema, control, onUse)));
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

  private static List<String> schemasOf(RemoteLink link) throws SQLException {
    List<String> names = new ArrayList<>();
    try (ResultSet rows = link.connection().getMetaData().getSchemas()) {
      while (rows.next()) {
        names.add(rows.getString("TABLE_SCHEM"));
      }
    }
    return names;
  }

  private <T> T with(Control control, RemoteLink.Work<T> work) {
    RemoteLink link = borrow(control);
    try {
      return link.call(control, work);
    } finally {
      giveBack(link);
    }
  }

  RemoteLink borrow(Control control) {
    RemoteLink link = spare != null ? spare : new RemoteLink(attachment);
    spare = null;
    try {
      link.open(control);
      return link;
    } catch (RuntimeException | Error e) {
      link.close();
      throw e;
    }
  }

  void giveBack(RemoteLink link) {
    if (link.reset()) {
      close();
      spare = link;
    }
  }

  @Override
  public void close() {
    if (spare != null) {
      spare.close();
      spare = null;
    }
  }
}
