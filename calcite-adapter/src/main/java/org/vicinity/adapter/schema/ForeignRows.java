package org.vicinity.adapter.schema;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.TransientTable;
import org.apache.calcite.sql.dialect.CalciteSqlDialect;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.validate.SqlValidatorCatalogReader;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.apache.calcite.tools.Programs;
import org.apache.calcite.tools.RelConversionException;
import org.apache.calcite.tools.ValidationException;
import org.vicinity.adapter.codegen.ArrayRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.scan.Scannable;
import org.vicinity.storage.AnyOf;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Reads another adapter's table or view. Only Calcite knows every kind of table, so the scan is a
 * query of its own. That is planned when it is first run, which a cached index may spare it.
 */
public final class ForeignRows implements Scannable {
  private final SchemaPlus rootSchema;
  private final RelDataTypeSystem typeSystem;
  private final List<String> path;
  private final List<String> columnNames;
  private final Map<String, Function<Execution, Rows>> readers = new ConcurrentHashMap<>();

  private ForeignRows(SqlValidatorCatalogReader catalog, RelOptTable table) {
    this.rootSchema = catalog.getRootSchema().plus();
    this.typeSystem = requireNonNull(table.getRelOptSchema()).getTypeFactory().getTypeSystem();
    this.path = table.getQualifiedName();
    this.columnNames = table.getRowType().getFieldNames();
  }

  /** Empty unless a query can name the table, as it cannot a recursive query's working table. */
  public static Optional<Scannable> of(RelOptTable table) {
    return table.getRelOptSchema() instanceof SqlValidatorCatalogReader catalog
            && table.unwrap(TransientTable.class) == null
            && catalog.getTable(table.getQualifiedName()) != null
        ? Optional.of(new ForeignRows(catalog, table))
        : Optional.empty();
  }

  @Override
  public Rows scan(Execution execution, List<Integer> columns, List<AnyOf> conditions) {
    String sql =
        "SELECT %s FROM %s"
            .formatted(
                columns.stream()
                    .map(columnNames::get)
                    .map(ForeignRows::quote)
                    .collect(joining(", ")),
                path.stream().map(ForeignRows::quote).collect(joining(".")));
    return readers.computeIfAbsent(sql, this::compile).apply(execution);
  }

  private static String quote(String name) {
    return CalciteSqlDialect.DEFAULT.quoteIdentifier(name);
  }

  private Function<Execution, Rows> compile(String sql) {
    EnumerableRel plan = plan(sql);
    Map<String, Object> stash = new HashMap<>();
    Bindable<?> code =
        EnumerableInterpretable.toBindable(
            stash, null, ArrayRows.of(plan), EnumerableRel.Prefer.ARRAY);
    int width = plan.getRowType().getFieldCount();
    return execution ->
        Rows.of(
            code.bind(execution.withStash(stash).withRootSchema(rootSchema)).enumerator(), width);
  }

  private EnumerableRel plan(String sql) {
    try (Planner planner =
        Frameworks.getPlanner(
            Frameworks.newConfigBuilder()
                .defaultSchema(rootSchema)
                .typeSystem(typeSystem)
                .programs(Programs.standard())
                .build())) {
      RelNode logical = planner.rel(planner.validate(planner.parse(sql))).project();
      return (EnumerableRel)
          planner.transform(
              0, logical.getTraitSet().replace(EnumerableConvention.INSTANCE).simplify(), logical);
    } catch (SqlParseException | ValidationException | RelConversionException e) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED,
          "Table %s cannot be read. %s".formatted(String.join(".", path), e.getMessage()),
          e);
    }
  }
}
