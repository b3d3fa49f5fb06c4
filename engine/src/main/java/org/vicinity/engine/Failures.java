package org.vicinity.engine;

import com.google.common.base.Throwables;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.util.Util;
import org.codehaus.commons.compiler.CompileException;
import org.vicinity.adapter.rel.ColumnNames;
import org.vicinity.engine.scalar.ScalarGuards;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.memory.MemoryAccount;

/** Turns whatever a statement throws into one message for the user, with a SQLSTATE. */
final class Failures {
  private static final int MAX_DETAIL_LENGTH = 300;
  private static final Pattern FUNCTION_CLASSES =
      Pattern.compile(
          "org\\.apache\\.calcite\\.(runtime\\.(SpatialType|SqlFunctions)|avatica\\.util\\.DateTimeUtils)|org\\.locationtech\\.jts|"
              + Pattern.quote(ScalarGuards.class.getName()));

  private Failures() {}

  static VicinityException translate(Throwable failure) {
    List<Throwable> chain = Throwables.getCausalChain(failure);
    for (Throwable link : chain) {
      if (link instanceof VicinityException ours) {
        return ours;
      }
    }
    Throwable root = Util.last(chain);
    if (root instanceof IllegalStateException && root.getSuppressed().length > 0) {
      // This is how Calcite's code generator passes a failure on.
      return translate(root.getSuppressed()[0]);
    }
    String detail = firstLine(root);
    if (root instanceof OutOfMemoryError) {
      return MemoryAccount.exhausted(failure);
    } else if (root instanceof StackOverflowError) {
      return new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          "The statement is nested too deeply, or has too long a chain of operators",
          failure);
    } else if (detail.contains("grows beyond 64 KB")) {
      return new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          "The statement computes too much in one step. Split its columns or conditions among sub-queries",
          failure);
    } else if (failure instanceof CalciteContextException located) {
      String message = ColumnNames.withoutCharsets(String.valueOf(root.getMessage()));
      String place =
          located.getPosLine() > 0
              ? " (line %d, column %d)".formatted(located.getPosLine(), located.getPosColumn())
              : "";
      return new VicinityException(stateOfInvalid(message), message + place, failure);
    } else if (root instanceof ArithmeticException) {
      boolean byZero = detail.toLowerCase(Locale.ROOT).matches(".*(by zero|undefined).*");
      return new VicinityException(
          byZero ? SqlState.DIVISION_BY_ZERO : SqlState.NUMBER_OUT_OF_RANGE,
          byZero ? "Division by zero" : "A number is out of range: " + detail,
          failure);
    } else if (root instanceof NumberFormatException) {
      return new VicinityException(
          SqlState.BAD_CAST, "A value is not a number. " + detail, failure);
    } else if (root instanceof CalciteException
        || root instanceof IllegalArgumentException
        || root instanceof DateTimeException
        || root instanceof org.locationtech.jts.io.ParseException) {
      return new VicinityException(SqlState.BAD_DATA, detail, failure);
    } else if (root instanceof RelOptPlanner.CannotPlanException) {
      return new VicinityException(
          SqlState.NOT_SUPPORTED,
          "The statement uses SQL that Calcite can parse but not run",
          failure);
    } else if (root instanceof UnsupportedOperationException) {
      return new VicinityException(
          SqlState.NOT_SUPPORTED,
          "The statement uses SQL that is not supported. " + detail,
          failure);
    } else if (hasNoCode(root, detail)) {
      return new VicinityException(
          SqlState.NOT_SUPPORTED,
          "A function, operator or cast is not supported for the types that it was given. "
              + detail,
          failure);
    } else if (chain.stream().anyMatch(Failures::isFromScalarFunction)) {
      return new VicinityException(
          SqlState.BAD_DATA, "A function cannot take its argument: " + detail, failure);
    }
    return new VicinityException(
        SqlState.INTERNAL,
        "Internal error (%s): %s".formatted(root.getClass().getSimpleName(), detail),
        failure);
  }

  /** Calcite's validator accepts some calls for which its generator then finds no Java. */
  private static boolean hasNoCode(Throwable failure, String detail) {
    return failure instanceof CompileException
        || failure instanceof NoSuchMethodException
        || detail.startsWith("cannot translate");
  }

  /** Calcite's functions refuse bad input with exceptions of no special class. */
  private static boolean isFromScalarFunction(Throwable failure) {
    return Arrays.stream(failure.getStackTrace())
        .anyMatch(frame -> FUNCTION_CLASSES.matcher(frame.getClassName()).lookingAt());
  }

  /** Calcite tells its validation errors apart only by their text. */
  private static SqlState stateOfInvalid(String message) {
    if (message.matches("(?s)(Object|Table) '.*' not found.*")) {
      return SqlState.UNKNOWN_TABLE;
    } else if (message.matches("(?s)Column '.*' not found.*")) {
      return SqlState.UNKNOWN_COLUMN;
    }
    return message.startsWith("No match found for function") && !message.contains("UNKNOWN")
        ? SqlState.UNKNOWN_FUNCTION
        : SqlState.BAD_STATEMENT;
  }

  private static String firstLine(Throwable failure) {
    String line =
        Objects.toString(failure.getMessage(), "").lines().findFirst().orElse("no details");
    return line.length() > MAX_DETAIL_LENGTH ? line.substring(0, MAX_DETAIL_LENGTH) + "..." : line;
  }
}
