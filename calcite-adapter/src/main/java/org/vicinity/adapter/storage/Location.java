package org.vicinity.adapter.storage;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import java.util.UUID;
import org.h2.api.ErrorCode;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Where a database is: how to connect to it, and how to tell users what went wrong there. */
final class Location {
  static final String SUFFIX = ".mv.db";

  private static final String SETTINGS = ";TRACE_LEVEL_FILE=0;DB_CLOSE_ON_EXIT=FALSE";

  private static final Set<Integer> DAMAGE_CODES =
      Set.of(
          DataUtils.ERROR_FILE_CORRUPT,
          DataUtils.ERROR_UNSUPPORTED_FORMAT,
          DataUtils.ERROR_CHUNK_NOT_FOUND);

  private final String name;
  private final String subject;

  private Location(String name, String subject) {
    this.name = name;
    this.subject = subject;
  }

  static Location inMemory() {
    return new Location("mem:" + UUID.randomUUID(), "The in-memory database");
  }

  static Location of(Path file) {
    String name = PlainFile.h2Name(file);
    return new Location(name.substring(0, name.length() - SUFFIX.length()), subject(file));
  }

  static String subject(Path file) {
    return "Database '" + file + "'";
  }

  Connection connect(String settings) throws SQLException {
    // Not through DriverManager, which would offer the URL to every driver, and to any other H2.
    return new JdbcConnection("jdbc:h2:" + name + SETTINGS + settings, null, "", "", false);
  }

  /** The file beneath H2's SQL engine. */
  MVStore.Builder rawFile() {
    return new MVStore.Builder().fileName(name + SUFFIX).autoCommitDisabled();
  }

  /** Puts one of H2's failures in the user's terms. */
  VicinityException explain(Exception failure) {
    int code = failure instanceof SQLException e ? e.getErrorCode() : 0;
    return switch (code) {
      case ErrorCode.WRONG_USER_OR_PASSWORD -> foreign(failure);
      case ErrorCode.FILE_CORRUPTED_1, ErrorCode.FILE_VERSION_ERROR_1 -> damaged(failure);
      case ErrorCode.DATABASE_IS_READ_ONLY -> failure(SqlState.READ_ONLY, "is read-only", failure);
      case ErrorCode.TOO_MANY_COLUMNS_1 ->
          failure(SqlState.LIMIT_EXCEEDED, "cannot hold a table with so many columns", failure);
      case ErrorCode.DATABASE_IS_CLOSED, ErrorCode.OBJECT_CLOSED ->
          failure(
              SqlState.CONNECTION_CLOSED,
              "was closed by an earlier failure; open it again",
              failure);
      default -> explainByCause(failure);
    };
  }

  private VicinityException explainByCause(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return failure(
            SqlState.OUT_OF_MEMORY, "ran out of memory; give Java more with -Xmx", failure);
      }
      int code = cause instanceof MVStoreException e ? e.getErrorCode() : 0;
      if (code == DataUtils.ERROR_FILE_LOCKED) {
        return failure(
            SqlState.CANNOT_CONNECT,
            "is open in another process. To share a database, run `vicinity serve` on it and connect to the server",
            failure);
      }
      if (cause instanceof EOFException || DAMAGE_CODES.contains(code)) {
        return damaged(failure);
      }
      if (cause instanceof IOException) {
        return failure(
            SqlState.IO_ERROR, "cannot be read or written: " + cause.getMessage(), failure);
      }
    }
    return failure(SqlState.INTERNAL, "failed unexpectedly", failure);
  }

  VicinityException foreign(@Nullable Exception cause) {
    return failure(
        SqlState.CANNOT_CONNECT, "is an H2 database that Vicinity did not create", cause);
  }

  VicinityException damaged(@Nullable Exception cause) {
    return failure(SqlState.IO_ERROR, "is damaged, or is not a Vicinity database", cause);
  }

  VicinityException failure(SqlState state, String predicate, @Nullable Exception cause) {
    return new VicinityException(state, subject + " " + predicate, cause);
  }
}
