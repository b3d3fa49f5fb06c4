package org.vicinity.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.cli.PostgresSchema.attach;
import static org.vicinity.cli.PostgresSchema.rows;

import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever an attached PostgreSQL waits for, our statement can stop, and then so does its. */
@PostgresSchema.Required
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PostgresWaitsTest {
  @RegisterExtension static final PostgresSchema PG = new PostgresSchema("waits");
  private static final String URL = PG.url() + "&ApplicationName=waits";
  private static final String BUSY = "state <> 'idle'";

  @BeforeAll
  static void makeTables() throws SQLException {
    PG.run(
        """
        CREATE TABLE single AS SELECT 1 AS n;
        CREATE TABLE locked AS SELECT 1 AS n;
        CREATE FUNCTION read_locked() RETURNS int LANGUAGE plpgsql AS 'BEGIN RETURN (SELECT n FROM locked); END';
        CREATE VIEW locked_in_scan AS SELECT read_locked() AS n;
        CREATE VIEW slow AS SELECT 1 AS n FROM pg_sleep(600);
        CREATE VIEW slow_later AS SELECT n, pg_sleep(CASE WHEN n > 20000 THEN 600 ELSE 0 END)::text AS nap
          FROM generate_series(1, 20001) n;
        CREATE VIEW slow_soon AS SELECT n, pg_sleep(n / 100 * 600)::text AS nap FROM generate_series(1, 100) n;
        CREATE VIEW many AS SELECT generate_series(1, 10000000) AS n
        """);
  }

  /** Holds the lock until it is closed. */
  private static Connection lock(String table) throws SQLException {
    Connection holder = DriverManager.getConnection(PG.url());
    holder.setAutoCommit(false);
    try (Statement statement = holder.createStatement()) {
      statement.execute("LOCK TABLE " + table);
    }
    return holder;
  }

  private static void awaitBackends(String condition, boolean any) throws Exception {
    String sql = "SELECT 1 FROM pg_stat_activity WHERE application_name = 'waits' AND " + condition;
    while (PG.rows(sql).isEmpty() == any) {
      Thread.sleep(10);
    }
  }

  private static void assertTimesOut(Connection db, String sql) throws SQLException {
    try (Statement statement = db.createStatement()) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> statement.executeQuery(sql)).isInstanceOf(SQLTimeoutException.class);
    }
  }

  /** The catalog pg_description is read to list the tables. */
  @ParameterizedTest
  @CsvSource({
    "locked, SELECT * FROM pg.locked, relation",
    "locked, SELECT * FROM pg.locked_in_scan, relation",
    "pg_description, SELECT * FROM pg.single, relation",
    "locked, SELECT * FROM pg.slow, PgSleep",
    "locked, SELECT MAX(nap) FROM pg.slow_later, PgSleep"
  })
  void aCancelEndsTheWaitOnBothSides(String table, String sql, String wait) throws Exception {
    try (Connection db = attach(URL);
        Statement statement = db.createStatement()) {
      try (Connection unused = lock(table)) {
        FutureTask<?> query = new FutureTask<>(() -> statement.executeQuery(sql));
        new Thread(query).start();
        awaitBackends("wait_event = '" + wait + "'", true);
        statement.cancel();
        assertThatThrownBy(query::get)
            .cause()
            .isInstanceOfSatisfying(
                SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("57014"));
        awaitBackends(BUSY, false);
      }
      assertThat(rows(db, "SELECT * FROM pg.single")).containsExactly("1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"SELECT * FROM pg.locked", "SELECT MAX(nap) FROM pg.slow_later"})
  void soDoesATimeLimit(String sql) throws Exception {
    try (Connection db = attach(URL);
        Connection unused = lock("locked")) {
      rows(db, "SELECT * FROM pg.single");
      assertTimesOut(db, sql);
      awaitBackends(BUSY, false);
      assertThat(rows(db, "SELECT * FROM pg.single")).containsExactly("1");
    }
  }

  @Test
  void aLimitOrACloseEndsTheQuery() throws Exception {
    try (Connection db = attach(URL);
        Statement statement = db.createStatement()) {
      assertThat(statement.executeQuery("SELECT * FROM pg.slow_soon LIMIT 1").next()).isTrue();
      awaitBackends(BUSY, false);
      try (ResultSet rows = statement.executeQuery("SELECT * FROM pg.many")) {
        assertThat(rows.next()).isTrue();
        awaitBackends(BUSY, true);
      }
      awaitBackends(BUSY, false);
      assertThat(statement.executeQuery("SELECT * FROM pg.many").next()).isTrue();
    }
    awaitBackends("true", false);
  }

  @Test
  void aServerThatStopsAnsweringHoldsNothingUp() throws Exception {
    int port = URI.create(URL.substring("jdbc:".length())).getPort();
    try (PausableRelay relay = new PausableRelay(port);
        Connection db =
            attach(URL.replace(":" + port + "/", ":" + relay.port() + "/") + "&sslmode=disable");
        Statement unfinished = db.createStatement()) {
      ResultSet open = unfinished.executeQuery("SELECT * FROM pg.many");
      rows(db, "SELECT * FROM pg.single");
      relay.setPaused(true);
      // First on the connection that was kept, and then while making another.
      assertTimesOut(db, "SELECT * FROM pg.single");
      assertTimesOut(db, "SELECT * FROM pg.single");
      open.close();
      relay.setPaused(false);
      assertThat(rows(db, "SELECT * FROM pg.single")).containsExactly("1");
    }
  }

  @Test
  @Tag("slow")
  void aRequestForMetadataHasALimitOfItsOwn() throws Exception {
    try (Connection db = attach(URL);
        Connection unused = lock("locked")) {
      assertThatThrownBy(() -> db.getMetaData().getColumns(null, "pg", "locked", "%"))
          .isInstanceOf(SQLTimeoutException.class);
      awaitBackends(BUSY, false);
    }
  }
}
