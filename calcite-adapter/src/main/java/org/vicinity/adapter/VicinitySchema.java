package org.vicinity.adapter;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.adapter.function.NativeFunctions;
import org.vicinity.adapter.schema.Database;
import org.vicinity.adapter.schema.SystemTables;
import org.vicinity.adapter.spatial.SpatialLibrary;
import org.vicinity.storage.Snapshot;

/**
 * The tables of a Vicinity database, to read, with the table functions and the spatial functions.
 * Calcite never closes a schema, so the database stays open until you close this or the JVM ends.
 */
public final class VicinitySchema extends AbstractSchema implements AutoCloseable {
  private static final Supplier<Multimap<String, Function>> SPATIAL_FUNCTIONS =
      Suppliers.memoize(SpatialLibrary::functions);

  private final @Nullable Database database;
  private final Multimap<String, Function> functions;
  private final AtomicBoolean closed = new AtomicBoolean();

  VicinitySchema(SchemaPlus parent, String name, @Nullable Database database, FileAccess files) {
    this.database = database;
    CalciteSchema parentSchema = CalciteSchema.from(parent);
    TableNames tables = new TableNames(parentSchema.root(), parentSchema.path(name));
    ImmutableMultimap.Builder<String, Function> all = ImmutableMultimap.builder();
    NativeFunctions.all()
        .forEach(
            function ->
                all.put(
                    function.signature().name(),
                    new VicinityTableFunction(function, tables, files)));
    this.functions = all.putAll(SPATIAL_FUNCTIONS.get()).build();
  }

  @Override
  protected Map<String, Table> getTableMap() {
    if (database == null) {
      return Map.of();
    }
    try (Snapshot latest = database.store().newTransaction().snapshot()) {
      return Maps.transformValues(database.tables(latest), VicinityTable::new);
    }
  }

  @Override
  protected Map<String, Schema> getSubSchemaMap() {
    if (database == null) {
      return Map.of();
    }
    Map<String, Table> tables = Maps.transformValues(SystemTables.of(database), VicinityTable::new);
    return Map.of(
        SystemTables.SCHEMA,
        new AbstractSchema() {
          @Override
          protected Map<String, Table> getTableMap() {
            return tables;
          }
        });
  }

  @Override
  protected Multimap<String, Function> getFunctionMultimap() {
    return functions;
  }

  HostedCall.Binder binder(String function) {
    return ((VicinityTableFunction) functions.get(function).iterator().next()).binder();
  }

  /** Closes the database, unless another schema or connection in this JVM has it open. */
  @Override
  public void close() {
    if (database != null && closed.compareAndSet(false, true)) {
      database.release();
    }
  }
}
