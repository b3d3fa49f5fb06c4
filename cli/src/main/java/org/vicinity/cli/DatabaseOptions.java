package org.vicinity.cli;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.vicinity.cli.attach.AttachOption;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which database a command opens. */
final class DatabaseOptions {
  private static final String PREFIX = "jdbc:vicinity:";

  @Option(
      names = "--db",
      paramLabel = "PATH-OR-URL",
      description = "A database on disk, created if absent, or a server's URL.")
  private @Nullable String location;

  @Mixin private AttachOption attach = new AttachOption();

  /** Without --db, the database is in memory. */
  Connection connect() throws SQLException {
    return DriverManager.getConnection(url(), attach.asProperties());
  }

  boolean isGiven() {
    return location != null;
  }

  boolean isServer() {
    return url().matches("(?is)" + PREFIX + "https?://.*");
  }

  private String url() {
    if (location == null) {
      return PREFIX + "mem:";
    }
    return location.startsWith("jdbc:") ? location : PREFIX + location;
  }
}
