package org.vicinity.engine.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.schema.SchemaPlus;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicinity.adapter.VicinitySchemaFactory;
import org.vicinity.engine.TestDatabase;
import org.vicinity.engine.rule.Spelling.Query;

/**
 * The seeded spellings in stock Calcite: its planner gives the same rows with our rewrites as
 * without.
 */
@Tag("slow")
class StockSpellingsTest {
  private static final Pattern REWRITES = Pattern.compile(".*(Distance|Triangle)JoinRule");

  private static Connection stock;

  @BeforeAll
  static void connect() throws SQLException {
    String location = TestDatabase.sharedLocation();
    try (Twins db = new Twins(location)) {
      Arrays.stream(Sample.values()).forEach(sample -> sample.create(db.fast));
      Zones.create(db.fast);
    }
    stock =
        new Driver()
            .connect("jdbc:calcite:caseSensitive=false;conformance=LENIENT", new Properties());
    SchemaPlus root = stock.unwrap(CalciteConnection.class).getRootSchema();
    root.add("v", VicinitySchemaFactory.INSTANCE.create(root, "v", Map.of("database", location)));
    stock.setSchema("v");
  }

  @AfterAll
  static void close() throws SQLException {
    stock.close();
  }

  @ParameterizedTest(name = "{1} of {0}")
  @MethodSource("org.vicinity.engine.rule.SpellingsTest#kinds")
  void giveThePlainRows(String name, int count, Function<Spelling, Query> generator)
      throws SQLException {
    int compared = 0;
    int meantToBeRewritten = 0;
    int rewritten = 0;
    for (int seed = 0; seed < count; seed++) {
      Spelling spelling = new Spelling(name.hashCode() + seed);
      Query query = generator.apply(spelling);
      List<String> expected;
      try (Hook.Closeable plain =
          Hook.PLANNER.addThread(
              (Consumer<RelOptPlanner>) planner -> planner.setRuleDescExclusionFilter(REWRITES))) {
        expected = rows(query);
      } catch (SQLException | RuntimeException | AssertionError refused) {
        // Stock Calcite has no views of ours, types fewer parameters, and meets the broken rows.
        continue;
      }
      StringBuilder plan = new StringBuilder();
      try (Hook.Closeable watch =
          Hook.PLAN_BEFORE_IMPLEMENTATION.addThread(
              (Consumer<RelRoot>) root -> plan.append(RelOptUtil.toString(root.rel)))) {
        assertThat(rows(query)).as("%s%n%s", query, plan).isEqualTo(expected);
      }
      compared++;
      meantToBeRewritten += query.operators().isEmpty() ? 0 : 1;
      rewritten += Queries.OPERATORS.matcher(plan).find() ? 1 : 0;
    }
    // Stock Calcite decorrelates a lateral sub-query before any rule of ours sees it.
    if (!name.equals("lateral")) {
      assertThat(rewritten).isEqualTo(meantToBeRewritten);
    }
    assertThat(compared).isGreaterThan(count / 5);
  }

  private static List<String> rows(Query query) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (PreparedStatement statement = stock.prepareStatement(query.sql())) {
      for (int i = 0; i < query.parameters().size(); i++) {
        statement.setObject(i + 1, query.parameters().get(i));
      }
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          List<Object> row = new ArrayList<>();
          for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
            row.add(rows.getObject(column));
          }
          lines.add(row.toString());
        }
      }
    }
    return Twins.isOrdered(query.sql()) ? lines : lines.stream().sorted().toList();
  }
}
