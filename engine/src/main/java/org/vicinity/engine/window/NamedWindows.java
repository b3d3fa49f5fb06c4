package org.vicinity.engine.window;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.util.Static;
import org.jspecify.annotations.Nullable;

/**
 * Writes out the windows of a WINDOW clause wherever they are used. Calcite does not look there for
 * aggregates, refuses two that are alike, and drops the frame that is added to one.
 */
public final class NamedWindows extends SqlShuttle {
  // Places among the operands of a SELECT and of a window, which have no setters.
  private static final int WINDOW_CLAUSE = 6;
  private static final int NAME = 0;
  private static final int EXCLUDE_CLAUSE = 8;

  private final SqlValidator validator;
  private final Map<String, SqlWindow> windows = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private NamedWindows(SqlValidator validator) {
    this.validator = validator;
  }

  /** Changes a SELECT, or an ORDER BY and its SELECT, in place. Leaves any other node alone. */
  public static void inline(@Nullable SqlNode query, SqlValidator validator) {
    SqlNode body = query instanceof SqlOrderBy sort ? sort.query : query;
    if (!((body instanceof SqlWith with ? with.body : body) instanceof SqlSelect select)
        || select.getWindowList().isEmpty()) {
      return;
    }
    NamedWindows inliner = new NamedWindows(validator);
    select.getWindowList().forEach(window -> inliner.define((SqlWindow) window));
    select.setOperand(WINDOW_CLAUSE, SqlNodeList.EMPTY);
    Stream.of(
            select.getSelectList(),
            select.getQualify(),
            select.getOrderList(),
            query instanceof SqlOrderBy sort ? sort.orderList : null)
        .filter(Objects::nonNull)
        .forEach(clause -> clause.accept(inliner));
  }

  private void define(SqlWindow window) {
    SqlIdentifier name = requireNonNull(window.getDeclName());
    if (windows.put(name.getSimple(), window) != null) {
      throw validator.newValidationError(name, Static.RESOURCE.duplicateWindowName());
    }
  }

  private SqlWindow resolve(SqlNode window) {
    if (window instanceof SqlWindow written) {
      SqlIdentifier base = written.getRefName();
      return base == null ? written : refine(resolve(base), written);
    }
    // While a window is resolved it is unknown, so that a cycle is an error.
    String name = ((SqlIdentifier) window).getSimple();
    SqlWindow named = windows.remove(name);
    if (named == null) {
      throw validator.newValidationError(window, Static.RESOURCE.windowNotFound(window.toString()));
    }
    SqlWindow resolved = resolve(named);
    windows.put(name, resolved);
    return resolved;
  }

  /** Calcite checks that the two fit together, but loses the frame. */
  private SqlWindow refine(SqlWindow base, SqlWindow refinement) {
    SqlWindow both = refinement.overlay(base, validator);
    both.setLowerBound(refinement.getLowerBound());
    both.setUpperBound(refinement.getUpperBound());
    both.setOperand(EXCLUDE_CLAUSE, refinement.getExclude());
    return both;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.getKind() == SqlKind.OVER) {
      SqlWindow window = (SqlWindow) requireNonNull(resolve(call.operand(1)).accept(new Copier()));

      window.setOperand(NAME, null);
      call.setOperand(1, window);
    } else if (!call.isA(SqlKind.QUERY)) {
      call.getOperandList().stream()
          .filter(Objects::nonNull)
          .forEach(operand -> operand.accept(this));
    }
    return call;
  }

  /** The validator changes nodes in place, so each use needs its own. */
  private static final class Copier extends SqlShuttle {
    @Override
    public @Nullable SqlNode visit(SqlCall call) {
      CallCopyingArgHandler copy = new CallCopyingArgHandler(call, true);
      call.getOperator().acceptCall(this, call, false, copy);
      return copy.result();
    }

    @Override
    public SqlNode visit(SqlIdentifier name) {
      return name.clone(name.getParserPosition());
    }
  }
}
