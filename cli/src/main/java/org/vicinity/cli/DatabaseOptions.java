package org.vicinity.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.vicinity.cli.attach.AttachOption;
import org.vicinity.storage.Store;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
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

  /** Refuses the database's own file as input, though the database is not open yet. */
  void requireOtherFile(String input) {
    try {
      Path own = Store.fileOf(Path.of(url().replace(PREFIX, "")));
      if (Files.exists(own) && Files.isSameFile(own, Path.of(input))) {
        throw new VicinityException(
            SqlState.NOT_PERMITTED, "Cannot read " + input + ": it is the database's own file");
      }
    } catch (IOException | InvalidPathException e) {
      // Whoever opens the file or the database says what is wrong with it.
    }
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
