package org.vicinity.examples;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.examples.Queries.rows;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.DataContext;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.linq4j.Enumerable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicinity.examples.ManualPage.Example;

/**
 * The faults of Calcite that docs/workarounds.md lists. If a test of Calcite fails after an
 * upgrade, the workaround that the page names beside its query may no longer be needed.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CalciteWorkaroundsTest {
  private static final String CROSS_PRODUCT = "SELECT COUNT(*) FROM t a, t b, t c";

  private Connection ours;
  private Connection stock;

  @BeforeEach
  void connect() throws SQLException {
    ours = DriverManager.getConnection("jdbc:vicinity:mem:");
    stock = DriverManager.getConnection("jdbc:calcite:fun=spatial");
  }

  @AfterEach
  void close() throws SQLException {
    stock.close();
    ours.close();
  }

  static Stream<Named<Example>> faults() throws IOException {
    return ManualPage.read(ManualPage.CHECKOUT.resolve("docs/workarounds.md")).examples().stream()
        .map(fault -> Named.of(fault.sql(), fault));
  }

  private static String answer(Connection connection, Example fault) throws SQLException {
    List<List<Object>> rows = rows(connection, fault.sql(), fault.parameters().toArray());
    return rows.isEmpty() ? "no rows" : rows.stream().map(List::toString).collect(joining(", "));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void vicinityGetsItRight(Example fault) throws SQLException {
    assertThat(answer(ours, fault)).isEqualTo(fault.remark("Right:").orElseThrow());
  }

  @ParameterizedTest
  @MethodSource("faults")
  void calciteStillGetsItWrong(Example fault) throws SQLException {
    Optional<String> failure = fault.remark("Calcite fails:");
    if (failure.isPresent()) {
      assertThatThrownBy(() -> answer(stock, fault)).hasStackTraceContaining(failure.get());
    } else {
      assertThat(answer(stock, fault))
          .isNotEqualTo(fault.remark("Right:").orElseThrow())
          .isEqualTo(fault.remark("Calcite gives:").orElseThrow());
    }
  }

  /** Counts the rows that are read, and cancels a statement at the first. */
  private static final class CancellingTable extends ListTable {
    PreparedStatement toCancel;
    int rowsRead;

    CancellingTable(Connection connection) throws SQLException {
      super(connection, "t");
    }

    @Override
    public Enumerable<Object[]> scan(DataContext root) {
      return super.scan(root).select(this::count);
    }

    private Object[] count(Object[] row) {
      if (rowsRead++ == 0 && toCancel != null) {
        try {
          toCancel.cancel();
        } catch (SQLException e) {
          throw new IllegalStateException(e);
        }
      }
      return row;
    }
  }

  @Test
  void calcitesJoinStillRunsOnAfterACancel() throws SQLException {
    Queries.run(ours, "CREATE TABLE t (n) AS VALUES 1, 2, 3, 4, 5");
    CancellingTable table = new CancellingTable(ours);
    stock.unwrap(CalciteConnection.class).getRootSchema().add("T", table);
    assertThat(Queries.value(stock, CROSS_PRODUCT)).isEqualTo(125L);
    int wholeJoin = table.rowsRead;

    try (PreparedStatement statement = stock.prepareStatement(CROSS_PRODUCT)) {
      table.rowsRead = 0;
      table.toCancel = statement;
      assertThatThrownBy(() -> rows(statement)).hasMessageContaining("canceled");
    }

    assertThat(table.rowsRead).isEqualTo(wholeJoin);
  }

  @Test
  void vicinitysJoinStops() throws SQLException {
    Queries.run(
        ours,
        "CREATE TABLE d (n) AS VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9",
        "CREATE TABLE t AS SELECT a.n FROM d a, d b, d c, d e");
    try (PreparedStatement statement = ours.prepareStatement(CROSS_PRODUCT)) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> rows(statement)).isInstanceOf(SQLTimeoutException.class);
    }
  }

  private static String nestedNullIf(int depth) {
    return "SELECT %sn%s FROM (VALUES 1, 2) t (n)"
        .formatted("NULLIF(".repeat(depth), ", 3)".repeat(depth));
  }

  @Test
  void calciteStillDoublesANestedExpressionAtEachLevel() throws SQLException {
    String plan =
        (String) Queries.value(stock, "EXPLAIN PLAN WITHOUT IMPLEMENTATION FOR " + nestedNullIf(8));
    assertThat(plan.split("\\$0", -1)).hasSizeGreaterThan(1 << 8);
  }

  @Test
  void vicinityRefusesADeeplyNestedExpression() {
    assertThatThrownBy(() -> rows(ours, nestedNullIf(50)))
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("54000"));
  }
}
