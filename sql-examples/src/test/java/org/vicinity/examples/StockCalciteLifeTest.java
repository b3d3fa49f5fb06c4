package org.vicinity.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.examples.Queries.rows;
import static org.vicinity.examples.Queries.run;
import static org.vicinity.examples.Queries.value;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.ReflectiveSchema;
import org.apache.calcite.adapter.jdbc.JdbcSchema;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.impl.ScalarFunctionImpl;
import org.apache.calcite.schema.impl.ViewTable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.adapter.VicinityRules;
import org.vicinity.adapter.VicinitySchema;
import org.vicinity.adapter.VicinitySchemaFactory;
import org.vicinity.adapter.cache.VersionedTable;

/** A stock connection over time: changing tables, other adapters, stopping, and mistakes. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public class StockCalciteLifeTest {
  private static final String NEAREST = "SELECT id FROM TABLE(NEAREST_POINTS('%s', 0, 0, 1))";
  private static final String PAIRS =
      "SELECT COUNT(*) FROM %1$s a JOIN %1$s b ON ST_DWithin(ST_Point(a.x, a.y), ST_Point(b.x, b.y), 1.5e0)";
  private static final String COUNTERS = "SELECT builds, updates FROM SYS.INDEXES";

  private final String database = "mem:" + UUID.randomUUID();
  private Connection ours;
  private Connection stock;

  @BeforeEach
  void connect() throws SQLException {
    ours = DriverManager.getConnection("jdbc:vicinity:" + database);
    run(
        ours,
        "CREATE TABLE p (id INT, x DOUBLE, y DOUBLE)",
        "INSERT INTO p VALUES (1, 5, 0), (2, 6, 0), (3, 9, 0)");
    stock = connect("lex=JAVA", Map.of("database", database));
  }

  private static Connection connect(String settings, Map<String, Object> operand)
      throws SQLException {
    Connection connection =
        new Driver()
            .withPrepareFactory(VicinityRules::newPrepare)
            .connect("jdbc:calcite:" + settings, new Properties());
    SchemaPlus root = rootOf(connection);
    root.add("v", VicinitySchemaFactory.INSTANCE.create(root, "v", operand));
    connection.setSchema("v");
    return connection;
  }

  private static SchemaPlus rootOf(Connection connection) throws SQLException {
    return connection.unwrap(CalciteConnection.class).getRootSchema();
  }

  private SchemaPlus otherSchema() throws SQLException {
    return rootOf(stock).add("other", new AbstractSchema());
  }

  @AfterEach
  void close() throws SQLException {
    stock.close();
    ours.close();
  }

  @Test
  void anIndexIsSharedWithOurOwnConnectionsAndFollowsTheirCommits() throws SQLException {
    assertThat(value(ours, NEAREST.formatted("p"))).isEqualTo(1);
    try (PreparedStatement nearest = stock.prepareStatement(NEAREST.formatted("p"))) {
      assertThat(rows(nearest)).containsExactly(List.of(1));
      run(ours, "BEGIN", "INSERT INTO p VALUES (4, 1, 0)");
      assertThat(rows(nearest)).containsExactly(List.of(1));
      run(ours, "COMMIT");
      assertThat(rows(nearest)).containsExactly(List.of(4));
    }
    assertThat(rows(stock, COUNTERS)).containsExactly(List.of(1L, 1L));
  }

  @Test
  void spatialFunctionsTakeDecimalsAndNulls() throws SQLException {
    String area = "SELECT ST_Area(ST_Buffer(ST_Point(x, y), %s, 1)) FROM p WHERE id = 1";
    assertThat(value(stock, area.formatted("0.5"))).isEqualTo(0.5);
    assertThat(value(stock, area.formatted("NULLIF(x, 5)"))).isNull();
  }

  @Test
  void textBeyondLatin1CanBeAParameter() throws SQLException {
    run(
        ours,
        "CREATE TABLE towns (id INT, name VARCHAR)",
        "INSERT INTO towns VALUES (1, '東京'), (2, '大阪')");
    try (PreparedStatement named = stock.prepareStatement("SELECT id FROM towns WHERE name = ?")) {
      named.setString(1, "東京");
      assertThat(rows(named)).containsExactly(List.of(1));
    }
  }

  @Test
  void aStatementReadsOneStateOfTheDatabase() throws SQLException {
    try (Statement statement = stock.createStatement();
        ResultSet each =
            statement.executeQuery(
                "SELECT n.id FROM p, LATERAL TABLE(NEAREST_POINTS('p', p.x, 0, 1)) n")) {
      assertThat(each.next()).isTrue();
      run(ours, "DELETE FROM p");
      for (int id : List.of(2, 3)) {
        assertThat(each.next()).isTrue();
        assertThat(each.getInt(1)).isEqualTo(id);
      }
    }
  }

  @Test
  void aNewTableIsSeenAndAReplacedOneIsNotReadForTheOld() throws SQLException {
    try (PreparedStatement pairs = stock.prepareStatement(PAIRS.formatted("p"))) {
      assertThat(rows(pairs)).containsExactly(List.of(5L));
      run(ours, "CREATE OR REPLACE TABLE p AS SELECT * FROM p WHERE id > 1");
      assertThatThrownBy(() -> rows(pairs))
          .hasMessageContaining("Table p has been dropped or replaced");
    }
    assertThat(value(stock, PAIRS.formatted("p"))).isEqualTo(2L);
  }

  @Test
  void anIndexOnAnotherAdaptersTableLastsOneStatement() throws SQLException {
    ListTable list = new ListTable(ours, "p");
    otherSchema().add("p", list);
    try (PreparedStatement each =
        stock.prepareStatement(
            "SELECT MAX(n.id) FROM (VALUES 0, 1, 2) t (x), LATERAL TABLE(NEAREST_POINTS('other.p', t.x, 0, 1)) n")) {
      assertThat(rows(each)).containsExactly(List.of(1));
      assertThat(list.scans).isEqualTo(1);
      list.rows.add(new Object[] {4, 1.0, 0.0});
      assertThat(rows(each)).containsExactly(List.of(4));
    }
  }

  private static final class CountedTable extends ListTable implements VersionedTable {
    CountedTable(Connection connection) throws SQLException {
      super(connection, "p");
    }

    @Override
    public Object version(DataContext statement) {
      return rows.size();
    }
  }

  @Test
  void anIndexOnAVersionedTableLastsUntilThatChanges() throws SQLException {
    ListTable list = new CountedTable(ours);
    otherSchema().add("p", list);
    assertThat(value(stock, NEAREST.formatted("other.p"))).isEqualTo(1);
    assertThat(value(stock, NEAREST.formatted("other.p"))).isEqualTo(1);
    assertThat(list.scans).isEqualTo(1);
    list.rows.add(new Object[] {4, 1.0, 0.0});
    assertThat(value(stock, NEAREST.formatted("other.p"))).isEqualTo(4);
  }

  public static final class Threshold {
    static int least;

    private Threshold() {}

    public static boolean passes(int id) {
      return id >= least;
    }
  }

  @Test
  void whatTheHostsOwnFunctionChoosesIsNotCached() throws SQLException {
    rootOf(stock).add("PASSES", ScalarFunctionImpl.create(Threshold.class, "passes"));
    String sql = PAIRS.formatted("p") + " WHERE PASSES(b.id)";
    assertThat(value(stock, sql)).isEqualTo(5L);
    Threshold.least = 3;
    assertThat(value(stock, sql)).isEqualTo(1L);
  }

  public static final class Visit {
    public final Timestamp id;
    public final double x;
    public final double y = 0;

    Visit(long millis, double x) {
      this.id = new Timestamp(millis);
      this.x = x;
    }
  }

  public static final class Diary {
    public final Visit[] visits = {new Visit(1000, 5), new Visit(2000, 6), new Visit(3000, 9)};
  }

  @Test
  void tablesOfEveryKindServe() throws SQLException {
    SchemaPlus root = rootOf(stock);
    root.add("diary", new ReflectiveSchema(new Diary()));
    SchemaPlus other = otherSchema();
    other.add(
        "Far Off",
        ViewTable.viewMacro(
            other, "SELECT * FROM \"v\".\"p\" WHERE \"x\" > 5", List.of(), null, false));
    String h2 = "jdbc:h2:mem:" + UUID.randomUUID();
    try (Connection remote = DriverManager.getConnection(h2)) {
      run(
          remote,
          "CREATE TABLE p (\"id\" INT, \"x\" DOUBLE, \"y\" DOUBLE)",
          "INSERT INTO p VALUES (7, 5, 0), (8, 6, 0)");
      root.add(
          "h2",
          JdbcSchema.create(
              root, "h2", JdbcSchema.dataSource(h2, null, null, null), null, "PUBLIC"));
      assertThat(value(stock, NEAREST.formatted("h2.p"))).isEqualTo(7);
      assertThat(value(stock, PAIRS.formatted("h2.P"))).isEqualTo(4L);
    }
    assertThat(value(stock, NEAREST.formatted("other.\"Far Off\""))).isEqualTo(2);
    assertThat(value(stock, PAIRS.formatted("other.`Far Off`"))).isEqualTo(2L);
    assertThat(value(stock, NEAREST.formatted("diary.visits")))
        .isEqualTo(value(stock, "SELECT MIN(id) FROM diary.visits"));
    assertThat(value(stock, PAIRS.formatted("diary.visits") + " WHERE a.id < b.id")).isEqualTo(1L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "lex=MYSQL", "caseSensitive=false", "fun=spatial", "fun=all;lex=JAVA"})
  void anyLexicalSettingWillDo(String settings) throws SQLException {
    try (Connection connection = connect(settings, Map.of("database", database))) {
      run(ours, "CREATE TABLE Q (ID INT, X DOUBLE, Y DOUBLE)", "INSERT INTO q SELECT * FROM p");
      assertThat(
              rows(
                  connection,
                  "SELECT * FROM TABLE(NEAREST_POINTS(data => 'p', k => ?, at_x => 7, at_y => 0))",
                  1))
          .containsExactly(List.of(1, 2, 1.0));
      assertThat(value(connection, PAIRS.formatted("Q").replace(".x", ".X").replace(".y", ".Y")))
          .isEqualTo(5L);
      assertThat(rows(ours, "SELECT source FROM SYS.INDEXES"))
          .containsExactly(List.of("Q"), List.of("p"));
    }
  }

  private String endless() throws SQLException {
    run(
        ours,
        """
        CREATE TABLE crowd AS WITH d (n) AS (VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9)
        SELECT a.n AS x, b.n * 10 + c.n AS y, e.n AS feature FROM d a, d b, d c, d e
        """);
    return "SELECT COUNT(*) FROM TABLE(COLOCATION_INSTANCES('crowd', 1000, '0, 1, 2, 3, 4'))";
  }

  @Test
  void aTimeLimitStopsAFunction() throws SQLException {
    String sql = endless();
    try (Statement statement = stock.createStatement()) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> statement.executeQuery(sql).next())
          .hasMessageContaining("timeout after 1 s");
    }
  }

  @Test
  void cancellingStopsAFunction() throws SQLException {
    try (PreparedStatement statement = stock.prepareStatement(endless())) {
      CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS)
          .execute(
              () -> {
                try {
                  statement.cancel();
                } catch (SQLException e) {
                  throw new IllegalStateException(e);
                }
              });
      assertThatThrownBy(() -> rows(statement)).hasMessageContaining("cancel");
    }
  }

  @Test
  void readFileKeepsToItsFolder(@TempDir Path folder) throws Exception {
    Path shared = Files.createDirectory(folder.resolve("shared"));
    Files.writeString(shared.resolve("in.csv"), "n\n7\n");
    Files.writeString(folder.resolve("out.csv"), "n\n8\n");
    String sql = "SELECT n FROM TABLE(READ_FILE('%s'))";
    assertThat(value(stock, sql.formatted(folder.resolve("out.csv")))).hasToString("8");
    try (Connection within = connect("lex=JAVA", Map.of("files", shared.toString()));
        Connection nowhere = connect("lex=JAVA", Map.of("files", false))) {
      assertThat(value(within, sql.formatted("in.csv"))).hasToString("7");
      assertThatThrownBy(() -> value(within, sql.formatted("../out.csv")))
          .hasStackTraceContaining("holds no file");
      assertThatThrownBy(() -> value(nowhere, sql.formatted("in.csv")))
          .hasStackTraceContaining("not allowed");
    }
  }

  @Test
  void closingTheSchemaClosesTheFile(@TempDir Path folder) throws Exception {
    DriverManager.getConnection("jdbc:vicinity:" + folder.resolve("db")).close();
    try (Connection connection = connect("", Map.of("database", folder.resolve("db").toString()))) {
      String readIt = "SELECT * FROM READ_FILE('%s')".formatted(folder.resolve("db.mv.db"));
      assertThatThrownBy(() -> rows(ours, readIt)).hasMessageContaining("open database");
      rootOf(connection).subSchemas().get("v").unwrap(VicinitySchema.class).close();
      assertThatThrownBy(() -> rows(ours, readIt)).hasMessageNotContaining("open database");
    }
  }

  @Test
  void mistakesAreNamed(@TempDir Path folder) {
    assertThatThrownBy(() -> connect("", Map.of("database", folder.resolve("absent").toString())))
        .hasMessageStartingWith("There is no database ");
    assertThat(folder).isEmptyDirectory();
    assertThatThrownBy(() -> connect("", Map.of("path", "x")))
        .hasMessage("Schema v has no operand path. Its operands are: database, files");
    Map.of(
            "NEAREST_POINTS('nope', 0, 0, 1)", "Table 'nope' not found",
            "NEAREST_POINTS(?, 0, 0, 1)", "needs a literal for the argument data",
            "NEAREST_POINTS('p', 0, 0)", "needs the argument k",
            "NEAREST_POINTS('p', 0, 0, 1.5)", "Argument k must be a whole number",
            "TRIANGLE_CHANGES('p', 1)", "needs a window")
        .forEach(
            (call, message) ->
                assertThatThrownBy(
                        () -> rows(stock, "SELECT * FROM TABLE(" + call + ")"), "%s", call)
                    .hasStackTraceContaining(message));
  }
}
