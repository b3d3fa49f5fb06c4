package org.vicinity.jdbc;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.TimeLimitException;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Turns failures into the {@link SQLException} subclass of their SQLSTATE, message unchanged. */
final class Errors {
  private Errors() {}

  static <T> T call(Supplier<T> work) throws SQLException {
    try {
      return work.get();
    } catch (VicinityException e) {
      throw translate(e);
    }
  }

  static void run(Runnable work) throws SQLException {
    try {
      work.run();
    } catch (VicinityException e) {
      throw translate(e);
    }
  }

  static SQLException translate(VicinityException failure) {
    return failure instanceof TimeLimitException
        ? new SQLTimeoutException(failure.getMessage(), failure.state().code(), failure)
        : of(failure.state(), failure.getMessage(), failure);
  }

  static SQLException of(SqlState state, String message) {
    return of(state, message, null);
  }

  private static SQLException of(
      SqlState state, @Nullable String message, @Nullable Throwable cause) {
    String code = state.code();
    return switch (code.substring(0, 2)) {
      case "08" -> new SQLNonTransientConnectionException(message, code, cause);
      case "0A" -> new SQLFeatureNotSupportedException(message, code, cause);
      case "22" -> new SQLDataException(message, code, cause);
      case "23" -> new SQLIntegrityConstraintViolationException(message, code, cause);
      case "28" -> new SQLInvalidAuthorizationSpecException(message, code, cause);
      case "40" -> new SQLTransactionRollbackException(message, code, cause);
      case "42" -> new SQLSyntaxErrorException(message, code, cause);
      default -> new SQLException(message, code, cause);
    };
  }
}
