package org.vicinity.jdbc;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vicinity.jdbc.wire.Product;

/** The driver for {@code jdbc:vicinity:} URLs. {@link DriverManager} finds it unaided. */
public final class VicinityDriver implements Driver {
  static {
    try {
      DriverManager.registerDriver(new VicinityDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    return Errors.call(
        () -> {
          Settings settings = Settings.parse(url, info == null ? new Properties() : info);
          return new JdbcConnection(
              settings,
              settings.isServer() ? new RemoteBackend(settings) : new EmbeddedBackend(settings));
        });
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw new SQLException("The URL is null");
    }
    return url.startsWith(Settings.PREFIX);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties info) {
    return Settings.describe(info == null ? new Properties() : info);
  }

  @Override
  public int getMajorVersion() {
    return Product.VERSION.majorVersion;
  }

  @Override
  public int getMinorVersion() {
    return Product.VERSION.minorVersion;
  }

  @Override
  public boolean jdbcCompliant() {
    return Product.VERSION.jdbcCompliant;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException("The driver does not log");
  }
}
