package org.vicinity.engine.subquery;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.function.Function0;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.rel.OuterValues;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.memory.HeapRoom;

/** Remembers a loop's few rows for each combination of the outer values that they depend on. */
final class Memo implements RowRelay.Step {
  private static final int MAX_ROWS_FOR_KEY = 1000;

  /** Beyond this, values repeat too seldom to matter. */
  private static final long MAX_BYTES = Math.min(32 << 20, HeapRoom.maxBytes() / 64);

  private Memo() {}

  static RelNode above(RelNode right) {
    List<RexNode> keys = outerFields(right);
    return keys.stream().allMatch(key -> KeyEquality.canHash(key.getType()))
        ? new RowRelay(right, new Memo(), keys)
        : right;
  }

  static List<RexNode> outerFields(RelNode plan) {
    Set<CorrelationId> outerRows = RelOptUtil.getVariablesUsed(plan);
    OuterValues outer = new OuterValues(outerRows::contains);
    Plans.nodes(plan)
        .forEach(
            node -> {
              if (node instanceof Calc calc) {
                outer.apply(calc.getProgram().expandList(calc.getProgram().getProjectList()));
                outer.apply(Trees.conditions(calc));
              } else {
                node.accept(outer);
              }
            });
    return outer.bindings().stream().filter(RexUtil::containsCorrelation).toList();
  }

  private static final class Answers extends RunCache {
    final Map<List<@Nullable Object>, List<@Nullable Object[]>> byKey = new HashMap<>();
    long bytes;

    Answers(Execution execution) {
      super(execution);
    }
  }

  @Override
  public Enumerable<@Nullable Object[]> rows(
      Execution execution,
      Function0<Enumerable<@Nullable Object[]>> input,
      @Nullable Object[] operands) {
    Answers answers = RunCache.of(execution, this, Answers.class, Answers::new);
    List<@Nullable Object[]> known = answers.byKey.get(Arrays.asList(operands));
    if (known != null) {
      return Linq4j.asEnumerable(known);
    } else if (answers.bytes > MAX_BYTES) {
      return input.apply();
    }
    List<@Nullable Object[]> rows = input.apply().take(MAX_ROWS_FOR_KEY + 1).toList();
    if (rows.size() > MAX_ROWS_FOR_KEY) {
      answers.bytes = Long.MAX_VALUE;
      return input.apply();
    }
    long bytes =
        Footprint.ofRow(operands)
            + Footprint.ROW_BYTES
            + rows.stream().mapToLong(Footprint::ofRow).sum();
    answers.charge.add(bytes);
    answers.bytes += bytes;
    answers.byKey.put(Arrays.asList(operands), rows);
    return Linq4j.asEnumerable(rows);
  }
}
