package org.vicinity.engine.analysis;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Refuses an expression that is short as written, and huge to Calcite. Calcite spells {@code
 * NULLIF(a, b)} as a CASE that holds {@code a} twice, so each level of nesting doubles every later
 * walk over it, and those walks cannot be stopped.
 */
public final class RepetitionLimit<N> {
  private static final int MAX_REPEATED_NODES = 100_000;

  private final Function<N, List<? extends @Nullable N>> operands;

  /** For each node met so far, how many nodes a walk over it visits. */
  private final IdentityHashMap<N, Long> walkLengths = new IdentityHashMap<>();

  private RepetitionLimit(Function<N, List<? extends @Nullable N>> operands) {
    this.operands = operands;
  }

  static RepetitionLimit<SqlNode> forSyntax() {
    return new RepetitionLimit<>(
        node ->
            node instanceof SqlCall call
                ? call.getOperandList()
                : node instanceof SqlNodeList list ? list.getList() : List.of());
  }

  public static RepetitionLimit<RexNode> forExpressions() {
    return new RepetitionLimit<>(
        node -> node instanceof RexCall call ? call.getOperands() : List.of());
  }

  /** Returns the node, which must not change afterwards. */
  public N check(N node) {
    if (walkLength(node) > walkLengths.size() + MAX_REPEATED_NODES) {
      throw new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          "An expression nests COALESCE, NULLIF, CASE, BETWEEN, GREATEST or the like too deeply."
              + " Compute its inner part in a sub-query in FROM");
    }
    return node;
  }

  private long walkLength(N node) {
    Long known = walkLengths.get(node);
    if (known != null) {
      return known;
    }
    long length = 1;
    for (N operand : operands.apply(node)) {
      length += operand == null ? 0 : walkLength(operand);
    }
    walkLengths.put(node, length);
    return length;
  }
}
