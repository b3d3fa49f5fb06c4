package org.vicinity.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.TimeLimitException;
import org.vicinity.udf.VicinityException;

/** Each statement here would run for hours, so a test that ends shows that it was stopped. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppingTest {
  private static final TestDatabase db = crowd();

  private static TestDatabase crowd() {
    TestDatabase crowd =
        new TestDatabase().run("CREATE TABLE p (id INT, kind INT, x DOUBLE, y DOUBLE)");
    Random random = new Random(1);
    crowd.insertAll(
        "INSERT INTO p VALUES (?, ?, ?, ?)",
        IntStream.range(0, 3000)
            .mapToObj(id -> List.<Object>of(id, id % 5, random.nextDouble(), random.nextDouble()))
            .toList());
    return crowd;
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT COUNT(*) FROM COLOCATION_INSTANCES(TABLE p, 2, '0, 1, 2, 3, 4')",
        "SELECT COUNT(*) FROM p a, p b, p c, p d WHERE a.x + b.x + c.x + d.x < 0",
        "SELECT COUNT(*) FROM p a JOIN p b USING (kind) JOIN p c ON b.kind = c.kind JOIN p d ON c.kind = d.kind",
        "SELECT MAX(n) FROM (SELECT SUM(DISTINCT a.x + b.y) OVER (ORDER BY a.x, b.x ROWS 200000 PRECEDING) AS n FROM p a, p b WHERE b.id < 100) t",
        "SELECT COUNT(*) FROM p a, p b, p c WHERE ST_Within(ST_Point(c.x, c.y), ST_MakeEnvelope(-a.x, -b.x, 2, 2))",
        "WITH RECURSIVE t (n) AS (SELECT 1 UNION ALL SELECT 1 - n FROM t) SELECT COUNT(*) FROM t",
        "INSERT INTO p SELECT a.* FROM p a, p b, p c, p d WHERE b.x + c.x + d.x < a.x / 1000"
      })
  void aTimeLimitStopsIt(String sql) {
    Control control = new Control(Duration.ofMillis(700), (task, done, total) -> {});
    assertThatThrownBy(() -> db.session().execute(sql, List.of(), control))
        .isInstanceOf(TimeLimitException.class)
        .hasMessage("The statement was cancelled: timeout after 0.7 s");
    assertThat(db.value("SELECT COUNT(*) FROM p")).isEqualTo(3000L);
  }

  @Test
  void cancellingEndsAStreamWithAnErrorAndNotAsItsEnd() {
    Control control = new Control();
    try (Result result =
        db.session()
            .execute(
                "SELECT * FROM COLOCATION_INSTANCES(TABLE p, 2, '0, 1, 2, 3, 4')",
                List.of(),
                control)) {
      control.cancel();
      assertThatThrownBy(
              () -> Stream.generate(result::next).takeWhile(Objects::nonNull).forEach(row -> {}))
          .hasMessage("The statement was cancelled");
      assertThatThrownBy(result::next).isInstanceOf(VicinityException.class);
    }
  }

  @Test
  void aLimitEndsTheWork() {
    assertThat(db.rows("SELECT * FROM COLOCATION_INSTANCES(TABLE p, 2, '0, 1, 2, 3, 4') LIMIT 7"))
        .hasSize(7);
  }
}
