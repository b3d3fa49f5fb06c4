package org.vicinity.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.examples.Queries.rows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.calcite.DataContext;
import org.apache.calcite.DataContexts;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.config.Lex;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.apache.calcite.tools.Programs;
import org.apache.calcite.tools.RelRunner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicinity.adapter.VicinityRules;
import org.vicinity.adapter.VicinitySchema;

/** The town in a Calcite that is not ours, through model.json: the same rows, by the same plans. */
class StockCalciteTest {
  /** In {@code sql}, @ stands before each table's name. {@code node} is what the rules make. */
  record Example(String sql, String node, List<Object> parameters) {
    String on(String schema) {
      return sql.replace("@", schema);
    }

    boolean callsFunction() {
      return sql.contains("TABLE(");
    }
  }

  private static final String AB = metres("a", "b");

  private static Connection ours;
  private static Connection stock;
  private static Connection withRules;

  private static String metres(String from, String to) {
    return "ST_DistanceSphere(ST_Point(%1$s.lon, %1$s.lat), ST_Point(%2$s.lon, %2$s.lat))"
        .formatted(from, to);
  }

  private static Named<Example> example(
      String name, String sql, String node, Object... parameters) {
    return Named.of(name, new Example(sql, node, List.of(parameters)));
  }

  private static Named<Example> call(
      String function, String columns, String arguments, Object... parameters) {
    return example(
        function + "(" + arguments + ")",
        "SELECT %s FROM TABLE(%s(%s))".formatted(columns, function, arguments),
        "FunctionScan(function=[" + function + "]",
        parameters);
  }

  static Stream<Named<Example>> examples() {
    return Stream.of(
        call("TOP_K_TRIANGLES", "seq, id1, id2, id3, perimeter", "'@places', 5"),
        call("TOP_K_TRIANGLES", "id1, perimeter", "data => '@places', k => ?, last_n => ?", 3, 200),
        call("KNN_CT", "*", "'@streets', ?, ?", 7, 4),
        call("COLOCATIONS", "*", "'@places', 50, 0.5"),
        call("COLOCATION_MEMBERS", "*", "'@places', 50, 'clinic, pharmacy'"),
        call("COLOCATION_INSTANCES", "*", "'@places', ?, ?", 50.0, "clinic, pharmacy"),
        call("NEIGHBORS", "*", "'@places', 5"),
        call("NEAREST_POINTS", "*", "'@places', 0.001, 0.002, 3"),
        call("TRIANGLE_CHANGES", "COUNT(*)", "data => '@places', k => 2, last_n => 20"),
        example(
            "a lateral call",
            """
            SELECT j.id, n.node, n.distance
            FROM @junctions j, LATERAL TABLE(KNN_CT('@streets', j.id, 3)) n
            WHERE j.id < 20 ORDER BY j.id, n.seq
            """,
            "FunctionScan(function=[KNN_CT]"),
        example(
            "a bound on a call",
            "SELECT * FROM TABLE(KNN_CT('@streets', 1, 1000)) WHERE distance < 300 LIMIT 4",
            "k_at_most=[4]"),
        example(
            "the triangle join",
            """
            SELECT a.name, b.id, c.id, %s + %s + %s AS perimeter
            FROM @places a JOIN @places b ON a.id < b.id JOIN @places c ON b.id < c.id
            ORDER BY perimeter, a.id, b.id, c.id LIMIT 5
            """
                .formatted(AB, metres("a", "c"), metres("b", "c")),
            "TopKTriangleJoin("),
        example(
            "a distance join",
            """
            SELECT a.id, b.id FROM @places a JOIN @places b ON %s <= ?
            WHERE a.category = 'clinic' AND b.category = ? ORDER BY 1, 2
            """
                .formatted(AB),
            "RadiusSearch(",
            40.0,
            "pharmacy"),
        example(
            "an outer distance join",
            """
            SELECT a.id, COUNT(b.id) FROM @places b RIGHT JOIN @junctions a ON %s < 60
            GROUP BY a.id ORDER BY 1
            """
                .formatted(AB),
            "RadiusSearch("),
        example(
            "the closest pairs",
            "SELECT a.id, b.id FROM @junctions a, @places b ORDER BY %s LIMIT 3".formatted(AB),
            "NearestSearch("));
  }

  /** What needs no rule on another adapter's tables. */
  static Stream<Named<Example>> calls() {
    return examples().filter(example -> example.getPayload().callsFunction());
  }

  @BeforeAll
  static void connect(@TempDir Path folder) throws Exception {
    ours = DriverManager.getConnection("jdbc:vicinity:" + folder.resolve("town"));
    Town.generate().store(ours);
    String url =
        "jdbc:calcite:lex=JAVA;model="
            + Files.copy(Path.of("model.json"), folder.resolve("model.json"));
    stock = DriverManager.getConnection(url);
    withRules =
        new Driver().withPrepareFactory(VicinityRules::newPrepare).connect(url, new Properties());
    for (Connection connection : List.of(stock, withRules)) {
      SchemaPlus other = rootOf(connection).add("other", new AbstractSchema());
      for (String table : List.of("places", "junctions", "streets")) {
        other.add(table, new ListTable(ours, table));
      }
    }
  }

  @AfterAll
  static void close() throws SQLException {
    for (Connection connection : List.of(stock, withRules)) {
      rootOf(connection).subSchemas().get("town").unwrap(VicinitySchema.class).close();
      connection.close();
    }
    ours.close();
  }

  private static SchemaPlus rootOf(Connection connection) throws SQLException {
    return connection.unwrap(CalciteConnection.class).getRootSchema();
  }

  private static String planOn(Connection connection, String sql) throws SQLException {
    try (var statement = connection.createStatement();
        var plan = statement.executeQuery("EXPLAIN PLAN FOR " + sql)) {
      assertThat(plan.next()).isTrue();
      return plan.getString(1);
    }
  }

  private static void assertOurRows(Example example, PreparedStatement statement)
      throws SQLException {
    try (statement) {
      assertThat(rows(statement, example.parameters.toArray()))
          .isNotEmpty()
          .isEqualTo(rows(ours, example.on(""), example.parameters.toArray()));
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theModelAloneServesOurTables(Example example) throws SQLException {
    assertOurRows(example, stock.prepareStatement(example.on("")));
    // The rules come with the scan of a table, and a bare call has none.
    boolean scansTable = example.sql.contains(" @");
    assertThat(planOn(stock, example.on("")))
        .contains(scansTable ? example.node : "EnumerableTableFunctionScan");
  }

  @ParameterizedTest
  @MethodSource("calls")
  void theModelAloneServesCallsOnAnotherAdaptersTables(Example example) throws SQLException {
    assertOurRows(example, stock.prepareStatement(example.on("other.")));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void aConnectionWithTheRulesRewritesAnotherAdaptersTables(Example example) throws SQLException {
    assertThat(planOn(withRules, example.on("other."))).contains(example.node);
    assertOurRows(example, withRules.prepareStatement(example.on("other.")));
  }

  private static Planner planner() throws SQLException {
    List<RelOptRule> rules = new ArrayList<>(VicinityRules.ALL);
    rules.addAll(EnumerableRules.rules());
    return Frameworks.getPlanner(
        Frameworks.newConfigBuilder()
            .parserConfig(SqlParser.config().withLex(Lex.JAVA))
            .defaultSchema(rootOf(stock).subSchemas().get("town"))
            .programs(Programs.sequence(Programs.ofRules(rules), Programs.CALC_PROGRAM))
            .build());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void aPlannerFromFrameworksTakesTheRules(Example example) throws Exception {
    for (String schema : List.of("town.", "other.")) {
      try (Planner planner = planner()) {
        RelNode logical =
            planner.rel(planner.validate(planner.parse(example.on(schema)))).project();
        RelNode physical =
            planner.transform(
                0, logical.getTraitSet().replace(EnumerableConvention.INSTANCE), logical);
        assertThat(RelOptUtil.toString(physical)).contains(example.node);
        assertThat(run(physical, example.parameters.toArray()))
            .isEqualTo(rows(ours, example.on(""), example.parameters.toArray()));
      }
    }
  }

  private static List<List<Object>> run(RelNode plan, Object[] parameters) throws SQLException {
    Map<String, Object> variables = new HashMap<>();
    Bindable<?> code =
        EnumerableInterpretable.toBindable(
            variables, null, (EnumerableRel) plan, EnumerableRel.Prefer.ARRAY);
    for (int i = 0; i < parameters.length; i++) {
      variables.put("?" + i, parameters[i]);
    }
    DataContext connection = DataContexts.of(stock.unwrap(CalciteConnection.class), rootOf(stock));
    DataContext statement =
        new DataContext() {
          @Override
          public SchemaPlus getRootSchema() {
            return connection.getRootSchema();
          }

          @Override
          public JavaTypeFactory getTypeFactory() {
            return connection.getTypeFactory();
          }

          @Override
          public QueryProvider getQueryProvider() {
            return connection.getQueryProvider();
          }

          @Override
          public Object get(String name) {
            return variables.get(name);
          }
        };
    return code.bind(statement)
        .select(row -> row instanceof Object[] values ? List.of(values) : List.<Object>of(row))
        .toList();
  }

  /** Calcite's runner takes no parameters. */
  static Stream<Named<Example>> examplesWithoutParameters() {
    return examples().filter(example -> example.getPayload().parameters.isEmpty());
  }

  @ParameterizedTest
  @MethodSource("examplesWithoutParameters")
  void aLogicalPlanFromFrameworksRunsOnAConnection(Example example) throws Exception {
    try (Planner planner = planner()) {
      RelNode logical = planner.rel(planner.validate(planner.parse(example.on("")))).project();
      assertOurRows(example, stock.unwrap(RelRunner.class).prepareStatement(logical));
    }
  }
}
