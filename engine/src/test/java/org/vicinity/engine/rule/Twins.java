package org.vicinity.engine.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.engine.SessionOptions;
import org.vicinity.engine.TestDatabase;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Two sessions on one database: one that rewrites, and one that gives the plain plan's rows. */
final class Twins implements AutoCloseable {
  final TestDatabase fast;
  final TestDatabase plain;
  private final String location;

  Twins() {
    this(TestDatabase.sharedLocation());
  }

  Twins(String location) {
    this.location = location;
    fast = new TestDatabase(location, SessionOptions.DEFAULT);
    plain = new TestDatabase(location, new SessionOptions(false, false, FileAccess.ANYWHERE));
  }

  TestDatabase anotherSession() {
    return new TestDatabase(location, SessionOptions.DEFAULT);
  }

  /** Asserts the same rows or the same kind of error, and returns them. */
  List<String> assertSame(String sql, Object... parameters) {
    List<String> expected = outcome(plain, sql, parameters);
    assertThat(outcome(fast, sql, parameters))
        .as("%s with %s", sql, Arrays.toString(parameters))
        .isEqualTo(expected);
    return expected;
  }

  /** Rows are sorted here unless the outermost query has an ORDER BY. */
  private static List<String> outcome(TestDatabase db, String sql, Object... parameters) {
    try {
      List<String> lines = db.lines(sql, parameters);
      return isOrdered(sql) ? lines : lines.stream().sorted().toList();
    } catch (VicinityException e) {
      assertThat(e.state()).as("%s: %s", sql, e).isNotEqualTo(SqlState.INTERNAL);
      return List.of("error " + e.state());
    }
  }

  static boolean isOrdered(String sql) {
    return sql.replaceAll("LATERAL.*\\) n\\b", "").contains("ORDER BY");
  }

  @Override
  public void close() {
    fast.close();
    plain.close();
  }
}
