package org.vicinity.engine.plan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Multiset;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlNode;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.VicinityTypeFactory;
import org.vicinity.engine.analysis.ParameterInliner;
import org.vicinity.engine.analysis.RecursiveTypes;
import org.vicinity.engine.analysis.References;
import org.vicinity.engine.analysis.Validator;
import org.vicinity.engine.parser.Parser;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Column;

/** Plans the queries of one statement. Not for use by two threads. */
public final class Planner {
  private final Environment environment;
  private final PlanningWatch watch;
  private final VicinityTypeFactory types;
  private final CalciteCatalogReader reader;
  private final RelOptCluster cluster;
  private final Optimizer optimizer;
  private final Map<Integer, Column> parameters = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean reusable;

  /** A query that has passed validation, and can be converted once. */
  record Validated(Validator validator, SqlNode query) {
    RelDataType rowType() {
      return validator.getValidatedNodeType(query);
    }
  }

  public Planner(Environment environment) {
    this.environment = environment;
    watch = new PlanningWatch(environment.control());
    types = watch.typeFactory();
    reader =
        Namespace.reader(
            environment, types, view -> new ViewTable(view, this), () -> reusable = false);
    optimizer = new Optimizer(environment);
    VolcanoPlanner volcano =
        new VolcanoPlanner(Contexts.of(new QuerySourcePlanner(optimizer, environment)));
    volcano.addRelTraitDef(ConventionTraitDef.INSTANCE);
    volcano.setExecutor(new ConstantFolder());
    cluster = RelOptCluster.create(volcano, watch.rexBuilder(types));
    cluster.setMetadataQuerySupplier(PlanMetadata::new);
    reusable = environment.inlined().isEmpty();
  }

  public PlannedQuery plan(SqlNode query) {
    return watch.during(() -> planWatched(query));
  }

  private PlannedQuery planWatched(SqlNode query) {
    SqlNode whole =
        environment.inlined().isEmpty()
            ? query
            : requireNonNull(query.accept(new ParameterInliner(environment.inlined())));
    Validated validated = validate(whole);
    RelNode physical = optimizer.physical(optimizer.logical(convert(validated)));

    return new PlannedQuery(
        Columns.of(validated.rowType()),
        Map.copyOf(parameters),
        Plans.explain(physical),
        Compiler.compile(physical, environment));
  }

  /**
   * Whether what has been planned stays right until the catalog changes. The columns of a file or
   * of an attached table may not.
   */
  public boolean isReusable() {
    return reusable;
  }

  /** What is doubtful in the text of what has been planned. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public void warn(String message) {
    warnings.add(message);
  }

  /** A planner that can tell what texts would mean after a table was altered. */
  public Planner against(Catalog altered) {
    return new Planner(environment.withCatalog(altered));
  }

  /** Throws unless a query is valid. */
  public void check(SqlNode query) {
    watch.during(() -> validate(query));
  }

  /**
   * A view's columns, the names of the tables and views that its own text refers to, and its {@link
   * References}.
   */
  public record ViewShape(List<Column> columns, Set<String> uses, Multiset<String> references) {}

  public ViewShape describeView(String sql) {
    Validated validated = watch.during(() -> validate(new Parser(sql).query()));
    return new ViewShape(
        Columns.of(validated.rowType()),
        validated.validator.storedNamesUsed(),
        References.of(validated.query));
  }

  /** The type that CREATE TABLE's words stand for. */
  public RelDataType typeOf(SqlDataTypeSpec type) {
    Validator validator = newValidator(new RecursiveTypes());
    validator.validateDataType(type);
    return type.deriveType(validator);
  }

  Validated validate(SqlNode query) {
    RecursiveTypes recursiveTypes = new RecursiveTypes();
    Validator validator;
    Validated validated;
    do {
      validator = newValidator(recursiveTypes);
      validated =
          new Validated(
              validator, validator.validate(RecursiveTypes.copyIfRecursive(query).orElse(query)));
    } while (recursiveTypes.widen(validator));
    // Calcite keeps a recursive query's working table in the plan itself.
    reusable &= !validator.sawRecursion();
    return validated;
  }

  private Validator newValidator(RecursiveTypes recursiveTypes) {
    return new Validator(
        reader,
        environment.catalog(),
        environment.files(),
        environment.control(),
        warnings::add,
        recursiveTypes);
  }

  /** Sorts are ordinary nodes here, so the plan itself gives the order and nothing else need. */
  RelNode convert(Validated validated) {
    Converter converter = new Converter(validated.validator, reader, cluster);
    RelNode rel = converter.convertQuery(validated.query, false, true).project();
    converter
        .parameterTypes()
        .forEach(
            (index, type) -> parameters.put(index, Columns.of(Integer.toString(index + 1), type)));
    reusable &= !converter.readsFiles();
    return rel;
  }
}
