package org.vicinity.engine.guard;

import java.lang.reflect.Method;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.DelegatingEnumerator;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.vicinity.adapter.runtime.Advice;
import org.vicinity.adapter.runtime.Execution;

/**
 * Passes on the rows of one side of a join that no index serves, and warns once the join has proved
 * large. A plan cannot know that: it is kept while its tables grow, and filters may leave few rows.
 */
public final class PairCounter extends SingleRel implements EnumerableRel {
  private static final Method COUNTING =
      Types.lookupMethod(
          PairCounter.class, "counting", Enumerable.class, DataContext.class, Side.class);

  private enum Role {
    LEFT,
    RIGHT,
    /** The right side of a loop, which is read once for each left row. */
    REPEATED
  }

  /** For generated code. */
  public static final class Side {
    private final Role role;
    private final Advice advice;

    /** What both sides of the join keep their counts under. */
    private final Object join;

    private Side(Role role, Advice advice, Object join) {
      this.role = role;
      this.advice = advice;
      this.join = join;
    }
  }

  private final Side side;

  private PairCounter(RelNode input, Side side) {
    super(input.getCluster(), input.getTraitSet(), input);
    this.side = side;
  }

  static List<RelNode> ofJoin(RelNode left, RelNode right, Advice advice) {
    Object join = new Object();
    return List.of(
        new PairCounter(left, new Side(Role.LEFT, advice, join)),
        new PairCounter(right, new Side(Role.RIGHT, advice, join)));
  }

  static RelNode ofLoop(RelNode right, Advice advice) {
    return new PairCounter(right, new Side(Role.REPEATED, advice, new Object()));
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new PairCounter(sole(inputs), side);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    Result input = implementor.visitChild(this, 0, (EnumerableRel) getInput(), preference);
    BlockBuilder block = new BlockBuilder();
    Expression rows = block.append("counted", input.block);
    block.add(
        Expressions.return_(
            null,
            Expressions.call(
                COUNTING, rows, DataContext.ROOT, implementor.stash(side, Side.class))));
    return implementor.result(input.physType, block.toBlock());
  }

  /** For generated code. */
  public static <T> Enumerable<T> counting(Enumerable<T> rows, DataContext root, Side side) {
    Execution execution = (Execution) root;
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<T> enumerator() {
        Tally tally = Tally.of(execution, side);
        tally.left += side.role == Role.REPEATED ? 1 : 0;
        return new DelegatingEnumerator<>(rows.enumerator()) {
          private long read;

          @Override
          public boolean moveNext() {
            if (!super.moveNext()) {
              return false;
            }
            if (side.role == Role.LEFT) {
              tally.left++;
            } else {
              tally.right = Math.max(tally.right, ++read);
            }
            tally.pairs = side.role == Role.REPEATED ? tally.pairs + 1 : tally.left * tally.right;
            tally.warnIfLarge(execution, side.advice);
            return true;
          }
        };
      }
    };
  }

  /** What one join has done in one statement. */
  private static final class Tally implements Execution.Held {
    long left;
    long right;
    long pairs;
    private boolean hasWarned;

    static Tally of(Execution execution, Side side) {
      if (execution.held(side.join) instanceof Tally known) {
        return known;
      }
      Tally tally = new Tally();
      execution.hold(side.join, tally);
      return tally;
    }

    void warnIfLarge(Execution execution, Advice advice) {
      hasWarned = hasWarned || advice.giveIfLarge(left, right, pairs, execution.control());
    }
  }
}
