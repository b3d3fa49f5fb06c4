package org.vicinity.engine;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.VicinityException;

/** A session with short ways to run SQL and look at what comes back. */
public final class TestDatabase implements AutoCloseable {
  private final Session session;
  private Control last = new Control();

  /** A private database in memory. */
  public TestDatabase() {
    this("mem:", SessionOptions.DEFAULT);
  }

  public TestDatabase(String location, SessionOptions options) {
    session = Session.open(location, options);
  }

  /** A location that several sessions can share, and that no other test uses. */
  public static String sharedLocation() {
    return "mem:" + UUID.randomUUID();
  }

  public Session session() {
    return session;
  }

  /** Runs statements that take no parameters. */
  public TestDatabase run(String... statements) {
    for (String sql : statements) {
      update(sql);
    }
    return this;
  }

  public long update(String sql, Object... parameters) {
    try (Result result = execute(sql, parameters)) {
      return result.updateCount();
    }
  }

  public Result execute(String sql, Object... parameters) {
    last = new Control();
    return session.execute(sql, Arrays.asList(parameters), last);
  }

  public void insertAll(String sql, List<List<Object>> rows) {
    session.executeBatch(sql, rows, new Control());
  }

  /** All rows, in the external form. */
  public List<List<Object>> rows(String sql, Object... parameters) {
    try (Result result = execute(sql, parameters)) {
      List<List<Object>> rows = new ArrayList<>();
      for (Object[] row = result.next(); row != null; row = result.next()) {
        List<Object> values = new ArrayList<>();
        for (int i = 0; i < row.length; i++) {
          values.add(Values.external(row[i], result.columns().get(i).type()));
        }
        rows.add(values);
      }
      return rows;
    }
  }

  /** All rows as text, such as {@code 1 'a' NULL}. */
  public List<String> lines(String sql, Object... parameters) {
    return rows(sql, parameters).stream()
        .map(row -> row.stream().map(Values::show).collect(joining(" ")))
        .toList();
  }

  public Object value(String sql, Object... parameters) {
    return Iterables.getOnlyElement(Iterables.getOnlyElement(rows(sql, parameters)));
  }

  public String explain(String sql) {
    return (String) value("EXPLAIN " + sql);
  }

  /** Each result column as {@code name TYPE}. */
  public List<String> columns(String sql) {
    return session.describe(sql, new Control()).columns().stream()
        .map(column -> column.name() + " " + column.type())
        .toList();
  }

  /** The warnings of the last statement. */
  public List<String> warnings() {
    return last.warnings();
  }

  /** How a statement fails. */
  public VicinityException failure(String sql, Object... parameters) {
    return org.junit.jupiter.api.Assertions.assertThrows(
        VicinityException.class, () -> rows(sql, parameters), sql);
  }

  public String error(String sql, Object... parameters) {
    return failure(sql, parameters).getMessage();
  }

  @Override
  public void close() {
    session.close();
  }
}
