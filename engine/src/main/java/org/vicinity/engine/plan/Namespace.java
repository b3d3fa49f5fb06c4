package org.vicinity.engine.plan;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.schema.SqlTable;
import org.vicinity.adapter.schema.SystemTables;
import org.vicinity.adapter.type.VicinityTypeFactory;
import org.vicinity.storage.StoredView;

/** The schemas, tables and type names that a statement can see. */
public final class Namespace {
  public static final String DEFAULT_SCHEMA = "PUBLIC";

  /** Holds each stored table with its row keys. Only UPDATE and DELETE have a use for it. */
  public static final String TARGET_SCHEMA = "$TARGET";

  private static final CalciteConnectionConfig CONFIG =
      CalciteConnectionConfig.DEFAULT.set(CalciteConnectionProperty.CASE_SENSITIVE, "false");

  /** Names for types that users bring from PostgreSQL and DuckDB. */
  private static final Map<String, SqlTypeName> TYPE_ALIASES =
      Map.of(
          "TEXT",
          SqlTypeName.VARCHAR,
          "STRING",
          SqlTypeName.VARCHAR,
          "BOOL",
          SqlTypeName.BOOLEAN,
          "INT2",
          SqlTypeName.SMALLINT,
          "INT4",
          SqlTypeName.INTEGER,
          "INT8",
          SqlTypeName.BIGINT,
          "FLOAT4",
          SqlTypeName.REAL,
          "FLOAT8",
          SqlTypeName.DOUBLE,
          "DATETIME",
          SqlTypeName.TIMESTAMP,
          "BYTEA",
          SqlTypeName.VARBINARY);

  private Namespace() {}

  static CalciteCatalogReader reader(
      Environment environment,
      VicinityTypeFactory types,
      Function<StoredView, Table> views,
      Runnable onAttachedUse) {
    Supplier<Map<String, SqlTable>> stored =
        Suppliers.memoize(() -> environment.database().tables(environment.snapshot()));
    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    root.add(
        DEFAULT_SCHEMA,
        schema(
            () -> {
              Map<String, Table> tables = new HashMap<>(stored.get());
              environment
                  .catalog()
                  .views()
                  .forEach(view -> tables.put(view.name(), views.apply(view)));
              return tables;
            }));
    root.add(
        TARGET_SCHEMA, schema(() -> Maps.transformValues(stored.get(), SqlTable::withRowKeys)));
    root.add(
        SystemTables.SCHEMA, schema(() -> Map.copyOf(SystemTables.of(environment.database()))));
    environment
        .attached()
        .forEach(
            database ->
                root.add(database.name(), database.schema(environment.control(), onAttachedUse)));
    return new CalciteCatalogReader(root, List.of(DEFAULT_SCHEMA), types, CONFIG) {
      @Override
      public @Nullable RelDataType getNamedType(SqlIdentifier name) {
        SqlTypeName type = TYPE_ALIASES.get(name.toString().toUpperCase(Locale.ROOT));
        return type == null ? null : types.createSqlType(type);
      }
    };
  }

  private static Schema schema(Supplier<Map<String, Table>> tables) {
    Supplier<Map<String, Table>> once = Suppliers.memoize(tables::get);
    return new AbstractSchema() {
      @Override
      protected Map<String, Table> getTableMap() {
        return once.get();
      }
    };
  }
}
