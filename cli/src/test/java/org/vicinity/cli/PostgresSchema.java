package org.vicinity.cli;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A test class's own schema in PostgreSQL. */
public final class PostgresSchema implements BeforeAllCallback, AfterAllCallback {
  @Retention(RetentionPolicy.RUNTIME)
  @EnabledIfEnvironmentVariable(
      named = "VICINITY_POSTGRES_URL",
      matches = ".+",
      disabledReason = "needs PostgreSQL; run it under .ci/postgres")
  public @interface Required {}

  private final String name;
  private Connection owner;

  public PostgresSchema(String name) {
    this.name = name;
  }

  public String url() {
    return System.getenv("VICINITY_POSTGRES_URL") + "&currentSchema=" + name + ",public";
  }

  @Override
  public void beforeAll(ExtensionContext context) throws SQLException {
    owner = DriverManager.getConnection(url());
    // Test classes run side by side, and two sessions that create one extension collide.
    run("SELECT pg_advisory_xact_lock(1); CREATE EXTENSION IF NOT EXISTS postgis SCHEMA public");
    run("CREATE SCHEMA " + name);
  }

  @Override
  public void afterAll(ExtensionContext context) throws SQLException {
    try {
      run("DROP SCHEMA " + name + " CASCADE");
    } finally {
      owner.close();
    }
  }

  void run(String sql) throws SQLException {
    try (Statement statement = owner.createStatement()) {
      statement.execute(sql);
    }
  }

  /** PostgreSQL's own answer. */
  List<String> rows(String sql) throws SQLException {
    return rows(owner, sql);
  }

  /** A connection to Vicinity, where the database at {@code url} is {@code pg}. */
  static Connection attach(String url) throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("attach.pg", url);
    return DriverManager.getConnection("jdbc:vicinity:mem:", properties);
  }

  static List<String> rows(Connection connection, String sql) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        StringJoiner line = new StringJoiner("|");
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          line.add(rows.getString(i));
        }
        lines.add(line.toString());
      }
    }
    return lines;
  }
}
