package org.vicinity.server;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;

/** A database to attach. A statement that uses it hangs, deaf to cancels and interrupts. */
final class StuckDriver implements Driver, AutoCloseable {
  /** Hangs if the driver is attached under the name {@code stuck}. */
  static final String QUERY = "SELECT * FROM stuck.t";

  final String url = "jdbc:stuck:" + UUID.randomUUID();
  final CompletableFuture<Boolean> reached = new CompletableFuture<>();
  private final CompletableFuture<Boolean> released = new CompletableFuture<>();

  static StuckDriver register() throws SQLException {
    StuckDriver driver = new StuckDriver();
    DriverManager.registerDriver(driver);
    return driver;
  }

  @Override
  public Connection connect(String asked, Properties properties) throws SQLException {
    if (!acceptsURL(asked)) {
      return null;
    }
    reached.complete(true);
    released.join();
    throw new SQLException("The test is over");
  }

  @Override
  public void close() throws SQLException {
    released.complete(true);
    DriverManager.deregisterDriver(this);
  }

  @Override
  public boolean acceptsURL(String asked) {
    return url.equals(asked);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String asked, Properties properties) {
    return new DriverPropertyInfo[0];
  }

  @Override
  public int getMajorVersion() {
    return 1;
  }

  @Override
  public int getMinorVersion() {
    return 0;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() {
    return Logger.getGlobal();
  }
}
