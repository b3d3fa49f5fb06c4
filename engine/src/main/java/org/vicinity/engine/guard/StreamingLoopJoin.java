package org.vicinity.engine.guard;

import com.google.common.collect.ImmutableList;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableNestedLoopJoin;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.JoinType;
import org.apache.calcite.linq4j.function.Function2;
import org.apache.calcite.linq4j.function.Predicate2;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.GotoStatement;
import org.apache.calcite.linq4j.tree.MethodCallExpression;
import org.apache.calcite.linq4j.tree.Statement;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.util.BuiltInMethod;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;

/**
 * Calcite's nested loop join, with a loop of our own. It streams, can be cancelled, and reads its
 * inner input once. Calcite's reads it again for each outer row, or, in a RIGHT or FULL join,
 * builds the whole result first and loses equal unmatched rows.
 */
public final class StreamingLoopJoin extends EnumerableNestedLoopJoin {
  private static final Method JOIN =
      Types.lookupMethod(
          StreamingLoopJoin.class,
          "join",
          Enumerable.class,
          Enumerable.class,
          Predicate2.class,
          Function2.class,
          JoinType.class,
          DataContext.class);

  StreamingLoopJoin(EnumerableNestedLoopJoin join) {
    super(
        join.getCluster(),
        join.getTraitSet(),
        join.getLeft(),
        join.getRight(),
        join.getCondition(),
        join.getVariablesSet(),
        join.getJoinType());
  }

  /** Calcite's code ends in a call of its loop, whose arguments suit ours too. */
  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    Result calcite = super.implement(implementor, preference);
    List<Statement> statements = new ArrayList<>(calcite.block.statements);
    if (!(statements.remove(statements.size() - 1) instanceof GotoStatement last
        && last.expression instanceof MethodCallExpression loop
        && loop.method.equals(BuiltInMethod.NESTED_LOOP_JOIN.method))) {
      throw new IllegalStateException("Calcite no longer ends a nested loop join as it did");
    }
    List<Expression> arguments =
        ImmutableList.<Expression>builder().addAll(loop.expressions).add(DataContext.ROOT).build();
    statements.add(Expressions.return_(null, Expressions.call(JOIN, arguments)));
    return implementor.result(calcite.physType, Expressions.block(statements));
  }

  /** For generated code. */
  public static Enumerable<@Nullable Object> join(
      Enumerable<@Nullable Object> outer,
      Enumerable<@Nullable Object> inner,
      Predicate2<@Nullable Object, @Nullable Object> matches,
      Function2<@Nullable Object, @Nullable Object, @Nullable Object> combine,
      JoinType type,
      DataContext root) {
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<@Nullable Object> enumerator() {
        return new Loop(outer.enumerator(), inner, matches, combine, type, (Execution) root);
      }
    };
  }

  private static final class Loop implements Enumerator<@Nullable Object> {
    private final Enumerator<@Nullable Object> outer;
    private final Enumerable<@Nullable Object> inner;
    private final Predicate2<@Nullable Object, @Nullable Object> matches;
    private final Function2<@Nullable Object, @Nullable Object, @Nullable Object> combine;
    private final JoinType type;
    private final Execution execution;

    private @Nullable List<@Nullable Object> innerRows;
    private final BitSet matchedInner = new BitSet();
    private int nextInner;

    private @Nullable Object outerRow;
    private boolean hasOuterRow;
    private boolean outerMatched;
    private boolean outerEnded;
    private @Nullable Object current;

    Loop(
        Enumerator<@Nullable Object> outer,
        Enumerable<@Nullable Object> inner,
        Predicate2<@Nullable Object, @Nullable Object> matches,
        Function2<@Nullable Object, @Nullable Object, @Nullable Object> combine,
        JoinType type,
        Execution execution) {
      this.outer = outer;
      this.inner = inner;
      this.matches = matches;
      this.combine = combine;
      this.type = type;
      this.execution = execution;
    }

    @Override
    public boolean moveNext() {
      while (hasOuterRow || nextOuterRow()) {
        if (nextMatch()) {
          if (type == JoinType.SEMI || type == JoinType.ANTI) {
            hasOuterRow = false;
          }
          if (type != JoinType.ANTI) {
            return emit(outerRow, innerRows().get(nextInner - 1));
          }
        } else {
          hasOuterRow = false;
          if (!outerMatched && (type.generatesNullsOnRight() || type == JoinType.ANTI)) {
            return emit(outerRow, null);
          }
        }
      }
      if (!type.generatesNullsOnLeft()) {
        return false;
      }
      nextInner = matchedInner.nextClearBit(nextInner);
      return nextInner < innerRows().size() && emit(null, innerRows().get(nextInner++));
    }

    private boolean nextOuterRow() {
      if (outerEnded) {
        return false;
      }
      nextInner = 0;
      outerMatched = false;
      hasOuterRow = outer.moveNext();
      outerEnded = !hasOuterRow;
      outerRow = hasOuterRow ? outer.current() : null;
      return hasOuterRow;
    }

    private boolean nextMatch() {
      List<@Nullable Object> rows = innerRows();
      while (nextInner < rows.size()) {
        execution.tick();
        if (matches.apply(outerRow, rows.get(nextInner++))) {
          outerMatched = true;
          matchedInner.set(nextInner - 1);
          return true;
        }
      }
      return false;
    }

    private List<@Nullable Object> innerRows() {
      if (innerRows == null) {
        innerRows = inner.toList();
      }
      return innerRows;
    }

    private boolean emit(@Nullable Object left, @Nullable Object right) {
      current = combine.apply(left, right);
      return true;
    }

    @Override
    public @Nullable Object current() {
      return current;
    }

    @Override
    public void reset() {
      outer.reset();
      matchedInner.clear();
      innerRows = null;
      hasOuterRow = false;
      outerEnded = false;
    }

    @Override
    public void close() {
      outer.close();
    }
  }
}
