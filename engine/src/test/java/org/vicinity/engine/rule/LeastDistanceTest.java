package org.vicinity.engine.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.engine.SessionOptions;
import org.vicinity.engine.TestDatabase;

class LeastDistanceTest {
  private static final String DISTANCE = "ST_Distance(ST_Point(a.x, a.y), ST_Point(b.x, b.y))";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a.id, (SELECT MIN(%s) FROM p b WHERE b.id <> a.id) FROM p a",
        "SELECT a.id, (SELECT MIN(%s / 1000) FROM p b WHERE b.kind = a.kind AND b.id > a.id) FROM p a",
        "SELECT MIN(%s) FROM p a, p b WHERE a.kind = 0 AND b.kind = 1"
      })
  void theLeastDistanceIsANearestSearch(String template) {
    String location = TestDatabase.sharedLocation();
    try (TestDatabase rewriting = new TestDatabase(location, SessionOptions.DEFAULT);
        TestDatabase plain =
            new TestDatabase(location, new SessionOptions(false, false, FileAccess.NOWHERE))) {
      Random random = new Random(5);
      plain.run("CREATE TABLE p (id INT, kind INT, x DOUBLE, y DOUBLE)");
      for (int id = 0; id < 60; id++) {
        plain.update(
            "INSERT INTO p VALUES (?, ?, ?, ?)",
            id,
            id % 3,
            id % 11 == 0 ? null : random.nextInt(30),
            random.nextInt(30));
      }
      String sql = template.formatted(DISTANCE);
      assertThat(rewriting.explain(sql)).contains("NearestSearch");
      assertThat(rewriting.rows(sql)).containsExactlyInAnyOrderElementsOf(plain.rows(sql));
    }
  }
}
