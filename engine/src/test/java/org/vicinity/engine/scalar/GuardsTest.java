package org.vicinity.engine.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.engine.TestDatabase;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Each statement here once ran far past its time limit, or took the heap. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GuardsTest {
  private final TestDatabase db = new TestDatabase();

  @AfterEach
  void close() {
    db.close();
  }

  private SqlState stateWithin(Duration limit, String sql) {
    Control control = new Control(limit, (task, done, total) -> {});
    return assertThrows(
            VicinityException.class,
            () -> db.session().execute(sql, List.of(), control).next(),
            sql)
        .state();
  }

  @Test
  void likeDoesNotBacktrack() {
    assertThat(
            db.lines(
                "SELECT s LIKE '%a%a%a%a%a%b', s ILIKE '%A%A%A%A%A%' FROM (VALUES REPEAT('a', 400000)) t(s)"))
        .containsExactly("false true");
  }

  @Test
  void aGroupMayRepeatThroughLongText() {
    String sql = "SELECT CAST(? AS VARCHAR) SIMILAR TO '([a-z]| )+'";
    assertThat(db.value(sql, "ab ".repeat(4_000))).isEqualTo(true);
    assertThat(db.value(sql, "ab ".repeat(4_000) + "!")).isEqualTo(false);
    assertThat(db.value(sql, "a".repeat(100_000))).isEqualTo(true);
  }

  @Test
  void endlessMatchesStopAtTheTimeLimitWhereverTheyAreEvaluated() {
    db.run("CREATE TABLE t (s VARCHAR)", "INSERT INTO t VALUES (REPEAT('a', 400))");
    for (String sql :
        List.of(
            "SELECT * FROM t WHERE s SIMILAR TO '%a%a%a%a%a%a%a%b'",
            "SELECT REGEXP_REPLACE(MAX(s), '(.*a){20}b', '') FROM t",
            "SELECT SUBSTRING(s FROM '(.*a){20}b') FROM t",
            "SELECT * FROM t WHERE REGEXP_LIKE(REPEAT('a', 400), '(.*a){20}b')",
            "SELECT REGEXP_LIKE('', REPEAT('(|)', 60) || '(?!)')",
            "SELECT JSON_EXISTS(JSON_ARRAY(s), 'lax $[?(@ =~ /(.*a){20}b/)]') FROM t",
            "SELECT STRPOS(REPEAT('a', 4000000), REPEAT('a', 2000000) || 'b')")) {
      assertThat(stateWithin(Duration.ofMillis(300), sql)).as(sql).isEqualTo(SqlState.CANCELLED);
    }
  }

  @Test
  void aLargeGeometryCallStopsAtTheTimeLimit() {
    String circle = "ST_Buffer(ST_Point(0, 0), 1, 5000)";
    String sql = "SELECT ST_MaxDistance(%s, %s)".formatted(circle, circle);
    db.columns(sql);
    assertThat(stateWithin(Duration.ofMillis(100), sql)).isEqualTo(SqlState.CANCELLED);
  }

  @Test
  void aConstantThatFailsDoesNotSpoilItsCachedPlan() {
    String sql = "SELECT REPEAT('ab', 2000000000), COUNT(*) FROM (VALUES 1, 2)";
    assertThat(db.failure(sql).state()).isEqualTo(SqlState.LIMIT_EXCEEDED);
    assertThat(db.failure(sql).state()).isEqualTo(SqlState.LIMIT_EXCEEDED);
  }

  @Test
  void valuesThatWouldBeHugeAreRefused() {
    for (String call :
        List.of(
            "LPAD('a', 2000000000)",
            "CAST('a' AS CHAR(2000000000))",
            "REPLACE(REPEAT('a', 100000), 'a', REPEAT('b', 100000))",
            "JSON_QUERY(REPEAT('[', 30) || REPEAT(']', 30), 'lax $' || REPEAT('[0,0,0,0]', 20))",
            "ST_Buffer(ST_Point(0, 0), 1, 20000000)",
            "ST_Buffer(ST_Point(0, 0), 1, 'quad_segs=20000000')",
            "ST_Densify(ST_GeomFromText('LINESTRING (0 0, 1000 0)'), 0.0000001)",
            "COUNT(*) FROM TABLE(ST_MakeGrid(ST_Buffer(ST_Point(0, 0), 1000), 0.001, 0.001))")) {
      assertThat(db.failure("SELECT " + call).state()).as(call).isEqualTo(SqlState.LIMIT_EXCEEDED);
    }
  }

  @Test
  void generousArgumentsStillWork() {
    assertThat(db.value("SELECT CHAR_LENGTH(REPEAT('ab', 1000000))")).isEqualTo(2_000_000);
    assertThat(db.value("SELECT ST_NPoints(ST_Buffer(ST_Point(0, 0), 1, 10000))"))
        .isEqualTo(40_001);
    assertThat(db.value("SELECT ST_Contains(ST_Buffer(ST_Point(0, 0), 1, 5000), ST_Point(0, 0))"))
        .isEqualTo(true);
    assertThat(
            db.value(
                "SELECT COUNT(*) FROM TABLE(ST_MakeGrid(ST_MakeEnvelope(0, 0, 99, 99), 1, 1))"))
        .isEqualTo(10_000L);
    assertThat(db.value("SELECT JSON_QUERY('[\"ab\", \"c\"]', 'lax $[?(@ =~ /A./i)]')"))
        .isEqualTo("[\"ab\"]");
  }

  @Test
  void aCallReachesTheOverloadForItsArguments() {
    db.run(
        "CREATE TABLE t (b VARBINARY, j VARCHAR)",
        "INSERT INTO t VALUES (x'010203', '{\"a\":[1]}')");
    assertThat(
            db.lines(
                """
                SELECT CAST(b AS BINARY(2)), CAST(b AS VARBINARY(1)), JSON_QUERY(j FORMAT JSON, '$.a'),
                  JSON_VALUE(j FORMAT JSON, '$.a[0]'), JSON_EXISTS(j FORMAT JSON, '$.a'), JSON_DEPTH(j FORMAT JSON)
                FROM t"""))
        .containsExactly("0102 01 '[1]' '1' true 3");
  }

  @Test
  void hugeExponentsAreOutOfRange() {
    db.run(
        "CREATE TABLE t (s VARCHAR, d DECIMAL(10, 2))", "INSERT INTO t VALUES ('1e99999999', 1)");
    for (String sql :
        List.of(
            "SELECT CAST('1e99999999' AS DECIMAL(10, 2))",
            "SELECT CAST('1e-99999999' AS DECIMAL(10, 2))",
            "SELECT CAST(s AS DECIMAL(10, 2)) FROM t",
            "SELECT s + d FROM t",
            "SELECT DECIMAL '1e99999999'",
            "SELECT 1e-99999999",
            "SELECT " + "9".repeat(1_000_000))) {
      assertThat(db.failure(sql).state()).isEqualTo(SqlState.NUMBER_OUT_OF_RANGE);
    }
    for (Object number : List.of(new BigDecimal("1e999999999"), "9".repeat(3_000_000))) {
      assertThat(db.failure("INSERT INTO t VALUES ('', ?)", number).state())
          .isEqualTo(SqlState.NUMBER_OUT_OF_RANGE);
      assertThat(db.failure("SELECT * FROM t WHERE d < ?", number).state())
          .isEqualTo(SqlState.NUMBER_OUT_OF_RANGE);
    }
  }

  @Test
  void roundingToVeryManyPlacesIsExact() {
    assertThat(
            db.rows(
                "SELECT ROUND(1.5e0, 99999999), TRUNCATE(15, -99999999), ROUND(1.25, 99999999) = 1.25"))
        .containsExactly(List.of(1.5, 0, true));
  }

  @Test
  void everyGuardStandsForAMethodOfTheLibrary() {
    assertThat(
            ScalarGuards.library().stream()
                .flatMap(
                    owner -> Stream.concat(Stream.of(owner), Arrays.stream(owner.getClasses())))
                .flatMap(owner -> Arrays.stream(owner.getMethods()))
                .map(Method::getName))
        .containsAll(ScalarGuards.guardedNames());
  }

  @Test
  void aHugeScaleIsOutOfRange() {
    db.run("CREATE TABLE t (d DECIMAL(10, 2))", "INSERT INTO t VALUES (1)");
    for (String sql :
        List.of(
            "SELECT CAST(1.5 AS DECIMAL(99999999, 99999998))",
            "SELECT CAST(d AS DECIMAL(10, 99999999)) FROM t",
            "SELECT CAST(ARRAY[d] AS DECIMAL(10, 99999999) ARRAY) FROM t",
            "CREATE TABLE u (d DECIMAL(99999999, 99999998) DEFAULT 1)")) {
      assertThat(db.error(sql)).as(sql).startsWith("A DECIMAL may have at most 2000 places");
    }
    assertThat(db.value("SELECT CAST(0 AS DECIMAL(100, 60)) = 0")).isEqualTo(true);
  }

  /** Each of the queries in the chain computes {@code x} from the one before. */
  private static String chain(int length, String first, String link, String last) {
    return IntStream.range(0, length)
        .mapToObj(i -> ", c%d AS (SELECT %s AS x FROM c%d)".formatted(i + 1, link, i))
        .collect(
            Collectors.joining(
                "",
                "WITH c0 AS (SELECT %s AS x FROM (VALUES 'a', 'b') t (s))".formatted(first),
                " SELECT %s FROM c%d".formatted(last, length)));
  }

  @Test
  void anArrayThatRepeatsItsPartsBeyondTheHeapIsRefused() {
    for (String last : List.of("x", "COUNT(DISTINCT x)")) {
      assertThat(db.failure(chain(40, "REPEAT(s, 100000)", "ARRAY[x, x]", last)).state())
          .isEqualTo(SqlState.OUT_OF_MEMORY);
    }
  }

  @Test
  void anArrayThatDoublesInLengthIsRefusedBeforeItFillsTheHeap() {
    for (String link : List.of("x || x", "x MULTISET UNION ALL x")) {
      String first = link.contains("||") ? "ARRAY[s]" : "MULTISET[s]";
      assertThat(db.lines(chain(3, first, link, "CARDINALITY(x)"))).containsExactly("8", "8");
      assertThat(db.error(chain(35, first, link, "CARDINALITY(x)"))).contains("array elements");
    }
  }

  @Test
  void aRowThatDoublesAtEachLevelIsRefused() {
    assertThat(db.rows(chain(3, "s", "ROW(x, x)", "x"))).hasSize(2);
    assertThat(db.failure(chain(40, "s", "ROW(x, x)", "x")).state())
        .isEqualTo(SqlState.LIMIT_EXCEEDED);
  }

  private void createNumbers(int count) {
    db.run("CREATE TABLE numbers (n DOUBLE)");
    db.insertAll(
        "INSERT INTO numbers VALUES (?)",
        IntStream.range(0, count).mapToObj(List::<Object>of).toList());
  }

  @Test
  void theUnionOfManyRowsStopsAtTheTimeLimit() {
    createNumbers(20_000);
    String sql =
        "SELECT ST_Union(ST_MakeLine(ST_Point(0, SIN(n)), ST_Point(1, COS(n * n)))) FROM numbers";
    db.columns(sql);
    assertThat(stateWithin(Duration.ofMillis(500), sql))
        .isIn(SqlState.CANCELLED, SqlState.LIMIT_EXCEEDED);
  }

  @Test
  void areasThatAllOverlapCanBeDissolved() {
    createNumbers(5_000);
    String square = "ST_Expand(ST_Point(MOD(CAST(n AS INT), 2), 0), 1)";
    for (String union : List.of("ST_Union(%s)", "ST_UnaryUnion(ST_Collect(%s))")) {
      assertThat(db.value("SELECT ST_Area(%s) FROM numbers".formatted(union.formatted(square))))
          .isEqualTo(6.0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5000 | ST_Point(n / 500, n / 500)",
        "1000 | ST_Expand(ST_Point(n / 500, n / 500), 0.0001)"
      })
  void aJoinWithALargeAreaStartsNoThreadForEachRow(int segments, String shape) {
    db.run("CREATE TABLE t AS SELECT ST_Buffer(ST_Point(0, 0), 1, %d) AS g".formatted(segments));
    createNumbers(500);
    long before = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
    assertThat(
            db.value("SELECT COUNT(*) FROM t, numbers WHERE ST_Contains(g, %s)".formatted(shape)))
        .isEqualTo(354L);
    assertThat(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - before)
        .isLessThan(100);
  }

  @Test
  void aUnionThatFailsOnAnotherThreadBlamesItsArgument() {
    String sql =
        """
        SELECT ST_Union(g) FROM (
          SELECT ST_GeomFromText('POLYGON ((0 0, 9 9, 9 0, 0 9, 0 0))') AS g
          UNION ALL SELECT ST_Buffer(ST_Point(0, 0), 5, 2500))""";
    assertThat(db.failure(sql).state()).isEqualTo(SqlState.BAD_DATA);
  }
}
