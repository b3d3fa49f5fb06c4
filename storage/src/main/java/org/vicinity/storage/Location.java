package org.vicinity.storage;

import com.google.common.base.Throwables;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Set;
import org.h2.api.ErrorCode;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Where a database is, and how to tell users what went wrong there. */
final class Location {
  static final String SUFFIX = ".mv.db";

  private static final Set<Integer> DAMAGE_CODES =
      Set.of(
          DataUtils.ERROR_FILE_CORRUPT,
          DataUtils.ERROR_UNSUPPORTED_FORMAT,
          DataUtils.ERROR_CHUNK_NOT_FOUND);

  private final String subject;

  private Location(String subject) {
    this.subject = subject;
  }

  static Location inMemory() {
    return new Location("The in-memory database");
  }

  static Location of(Path file) {
    return new Location("Database '" + file + "'");
  }

  static boolean isOutOfMemory(Throwable failure) {
    return Throwables.getCausalChain(failure).stream().anyMatch(OutOfMemoryError.class::isInstance);
  }

  /** Puts one of H2's failures in the user's terms. */
  VicinityException explain(Exception failure) {
    int code = failure instanceof SQLException e ? e.getErrorCode() : 0;
    return switch (code) {
      case ErrorCode.WRONG_USER_OR_PASSWORD -> foreign(failure);
      case ErrorCode.FILE_CORRUPTED_1, ErrorCode.FILE_VERSION_ERROR_1 -> damaged(failure);
      case ErrorCode.TOO_MANY_COLUMNS_1 ->
          failure(SqlState.LIMIT_EXCEEDED, "cannot hold a table with so many columns", failure);
      default -> explainByCause(failure);
    };
  }

  /** For a failure to read one table. What is not the fault of the heap or the disk is damage. */
  VicinityException explain(Exception failure, String table) {
    boolean isOutside =
        isOutOfMemory(failure)
            || Throwables.getCausalChain(failure).stream()
                .anyMatch(
                    cause -> cause instanceof IOException && !(cause instanceof EOFException));
    return isOutside
        ? explain(failure)
        : new Damage(
            "%s is damaged: table '%s' cannot be read. Restore the file from a backup, or drop that table"
                .formatted(subject, table),
            failure);
  }

  /** For a failure to open a file, whose own tables H2 reads first. */
  VicinityException explainOpening(Exception failure) {
    if (failure instanceof Migration.Failure migration
        && explain(failure, migration.table) instanceof Damage) {
      return failure(
          SqlState.IO_ERROR,
          "is damaged: table '%s' cannot be read. The release that wrote the file can still drop it"
              .formatted(migration.table),
          failure);
    }
    VicinityException explained = explain(failure);
    return explained.state() == SqlState.INTERNAL ? damaged(failure) : explained;
  }

  private VicinityException explainByCause(Exception failure) {
    if (isOutOfMemory(failure)) {
      return failure(
          SqlState.OUT_OF_MEMORY, "ran out of memory; give Java more with -Xmx", failure);
    }
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      int code = cause instanceof MVStoreException e ? e.getErrorCode() : 0;
      if (cause instanceof EOFException || DAMAGE_CODES.contains(code)) {
        return damaged(failure);
      }
      if (cause instanceof IOException) {
        String reason =
            cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return failure(SqlState.IO_ERROR, "cannot be read or written: " + reason, failure);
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
