package org.vicinity.engine.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.engine.TestDatabase;

class AllPairsWarningTest {
  private static final String HAVERSINE =
      "12742 * ASIN(SQRT(POWER(SIN(RADIANS(b.y - a.y) / 2), 2) + COS(RADIANS(a.y)) * COS(RADIANS(b.y)) * POWER(SIN(RADIANS(b.x - a.x) / 2), 2)))";
  private static final String DISTANCE = "ST_Distance(ST_Point(a.x, a.y), ST_Point(b.x, b.y))";
  private static final Twins db = new Twins();

  @BeforeAll
  static void createTable() {
    db.fast.run("CREATE TABLE p (id INT, x DOUBLE, y DOUBLE)");
    db.fast.insertAll(
        "INSERT INTO p VALUES (?, ?, ?)",
        IntStream.range(0, 1010)
            .mapToObj(id -> List.<Object>of(id, id % 40 * 0.1, id * 0.002))
            .toList());
  }

  @AfterAll
  static void close() {
    db.close();
  }

  private static List<String> warningsOf(TestDatabase session, String sql) {
    assertThat(session.lines(sql.formatted(HAVERSINE, DISTANCE))).isNotEmpty();
    return session.warnings();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT COUNT(*) FROM p a JOIN p b ON %s < 5",
        "SELECT a.id, MIN(%s) FROM p a, p b GROUP BY a.id",
        "SELECT a.id, (SELECT COUNT(*) FROM p b WHERE %s < 5) FROM p a"
      })
  void aFormulaIsToldOfTheFunction(String sql) {
    assertThat(warningsOf(db.fast, sql))
        .singleElement()
        .asString()
        .contains("every pair", "ST_DistanceSphere(ST_Point(");
  }

  @Test
  void aFunctionIsToldOfTheBound() {
    String sql = "SELECT COUNT(*) FROM p a JOIN p b ON %2$s < 0.1 OR a.id < 0";
    assertThat(warningsOf(db.fast, sql)).singleElement().asString().contains("ST_DWithin");
    assertThat(warningsOf(db.plain, sql)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT COUNT(*) FROM p a JOIN p b ON %s < 5 WHERE MOD(a.id, 10) = 0",
        "SELECT a.id FROM p a JOIN p b ON %s < 5 LIMIT 1",
        "SELECT SUM(%s) FROM p a JOIN p b ON a.id = b.id",
        "SELECT COUNT(*) FROM p a JOIN p b ON %2$s < 100",
        "SELECT COUNT(*) FROM p a JOIN p b ON SIN(a.x) < b.y"
      })
  void aJoinThatIsSmallOrIndexedOrNotSpatialIsNotWarnedOf(String sql) {
    assertThat(warningsOf(db.fast, sql)).isEmpty();
  }

  @Test
  void anAggregateOfBothTablesIsToldOfTheLateralJoin() {
    String sql = "SELECT a.id, MIN(%2$s), MIN(b.id) FROM p a, p b GROUP BY a.id";
    assertThat(warningsOf(db.fast, sql)).singleElement().asString().contains("LATERAL");
  }

  @Test
  void aKeptPlanWarnsOnceItsTableHasGrown() {
    String sql = "SELECT COUNT(*) FROM growing a JOIN p b ON %s < 5";
    db.fast.run("CREATE TABLE growing AS SELECT * FROM p WHERE id < 30");
    assertThat(warningsOf(db.fast, sql)).isEmpty();
    db.fast.run("INSERT INTO growing SELECT * FROM p");
    assertThat(warningsOf(db.fast, sql)).hasSize(1);
  }
}
