package org.vicinity.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.TimeLimitException;
import org.vicinity.udf.SqlState;

/** Short statements that would take days to plan, so a test that ends shows that they did not. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PlanningLimitsTest {
  private final TestDatabase db =
      new TestDatabase().run("CREATE TABLE p (id BIGINT)", "INSERT INTO p VALUES (1), (2)");

  @AfterEach
  void close() {
    db.close();
  }

  /** In {@code link}, @ stands for the query before. */
  private static String chain(int length, String link) {
    return IntStream.range(0, length)
        .mapToObj(i -> ", c%d AS (%s)".formatted(i + 1, link.replace("@", "c" + i)))
        .collect(joining("", "WITH c0 AS (SELECT id AS x FROM p)", " SELECT * FROM c" + length));
  }

  private static String list(int length, String item) {
    return IntStream.range(0, length).mapToObj(item::formatted).collect(joining(", "));
  }

  private static String nested(int depth, String call) {
    String expression = Stream.iterate("id", call::formatted).skip(depth).findFirst().orElseThrow();
    return "SELECT " + expression + " FROM p";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT x FROM @ UNION ALL SELECT x FROM @",
        "SELECT a.x FROM @ a JOIN @ b ON a.x = b.x",
        "SELECT x FROM @ WHERE x IN (SELECT x FROM @)"
      })
  void aTimeLimitStopsPlanning(String link) {
    Control control = new Control(Duration.ofMillis(300), (task, done, total) -> {});
    assertThatThrownBy(() -> db.session().execute(chain(40, link), List.of(), control))
        .isInstanceOf(TimeLimitException.class);
  }

  @Test
  void aChainThatUsesEachValueTwiceIsNotWrittenOut() {
    assertThat(db.lines(chain(40, "SELECT x + x AS x FROM @")))
        .containsExactly("" + (1L << 40), "" + (2L << 40));
  }

  static Stream<String> tooManyGroupingSets() {
    return Stream.of(
        "CUBE (" + list(30, "id + %d") + ")",
        list(30, "ROLLUP (id + %d)"),
        "DISTINCT " + list(30, "GROUPING SETS ((id + %d), ())"),
        "GROUPING SETS (id, CUBE (" + list(30, "id + %d") + "))");
  }

  @ParameterizedTest
  @MethodSource
  void tooManyGroupingSets(String groupBy) {
    assertThat(db.error("SELECT COUNT(*) FROM p GROUP BY " + groupBy))
        .isEqualTo(
            "GROUP BY makes more than 4096 grouping sets. Put fewer columns in its CUBE or ROLLUP");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "COALESCE(%s, id)",
        "NULLIF(%s, 3)",
        "GREATEST(%s, 0)",
        "CASE %s WHEN 1 THEN 1 WHEN 2 THEN 2 END",
        "CASE WHEN %s BETWEEN 0 AND 1 THEN 1 ELSE 2 END"
      })
  void nestingThatDoublesAnExpressionIsRefusedWhenDeep(String call) {
    assertThat(db.lines(nested(5, call))).containsExactly("1", "2");
    assertThat(db.failure(nested(50, call)).state()).isEqualTo(SqlState.LIMIT_EXCEEDED);
  }
}
