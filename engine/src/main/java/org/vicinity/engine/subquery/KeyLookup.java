package org.vicinity.engine.subquery;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.function.Function0;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.memory.HeapRoom;

/**
 * Reads its input once, and then gives the rows whose last columns may equal its first operands.
 * The filter above it still decides. Any further operands are the outer values that the input
 * depends on, and it is read once for each combination of those.
 */
final class KeyLookup implements RowRelay.Step {
  /** Beyond this, the input is no longer kept for further outer values. */
  private static final long MAX_BYTES = HeapRoom.maxBytes() / 16;

  private final int firstKey;

  private final List<KeyEquality.Nulls> nulls;

  /** The number of keys in which NULL does not match all. They come first. */
  private final int strictKeys;

  private KeyLookup(int firstKey, List<KeyEquality.Nulls> nulls) {
    this.firstKey = firstKey;
    this.nulls = nulls;
    strictKeys = nulls.size() - Collections.frequency(nulls, KeyEquality.Nulls.MATCH_ALL);
  }

  /** With no keys, it gives every row. */
  static RelNode ofAll(RelNode rows) {
    return new RowRelay(rows, new KeyLookup(0, List.of()), List.of());
  }

  /** Has a calculation look up its input's rows, if its condition has keys. */
  static Optional<RelNode> serve(Calc calc, RelNode input, List<RexNode> readByInput) {
    RexBuilder rexBuilder = calc.getCluster().getRexBuilder();
    RexProgram program = calc.getProgram();
    List<RexNode> terms = Trees.conditions(calc);
    List<KeyEquality> keys =
        terms.stream()
            .flatMap(term -> KeyEquality.of(rexBuilder, term).stream())
            .sorted(Comparator.comparing(KeyEquality::nulls))
            .toList();
    if (keys.isEmpty()) {
      return Optional.empty();
    }
    List<RexNode> kept = new ArrayList<>(terms);
    kept.removeIf(RexUtil::containsCorrelation);
    RelNode keyed =
        calculate(
            input,
            Trees.concat(Trees.columns(input), keys.stream().map(KeyEquality::inner).toList()),
            kept,
            null);
    KeyLookup step =
        new KeyLookup(Trees.width(input), keys.stream().map(KeyEquality::nulls).toList());
    RelNode found =
        new RowRelay(
            keyed, step, Trees.concat(keys.stream().map(KeyEquality::outer).toList(), readByInput));
    return Optional.of(
        calculate(
            found,
            program.expandList(program.getProjectList()),
            terms.stream().filter(RexUtil::containsCorrelation).toList(),
            calc.getRowType()));
  }

  private static RelNode calculate(
      RelNode input,
      List<RexNode> outputs,
      List<RexNode> conditions,
      @Nullable RelDataType rowType) {
    RexBuilder rexBuilder = input.getCluster().getRexBuilder();
    RexNode condition = RexUtil.composeConjunction(rexBuilder, conditions, true);
    return EnumerableCalc.create(
        input,
        RexProgram.create(
            input.getRowType(),
            outputs,
            condition,
            rowType == null ? null : rowType.getFieldNames(),
            rexBuilder));
  }

  @Override
  public Enumerable<@Nullable Object[]> rows(
      Execution execution,
      Function0<Enumerable<@Nullable Object[]>> input,
      @Nullable Object[] operands) {
    Tables tables = RunCache.of(execution, this, Tables.class, Tables::new);
    List<@Nullable Object> readByInput = Util.skip(Arrays.asList(operands), nulls.size());
    Table table = tables.byOuterValues.get(readByInput);
    if (table == null) {
      if (tables.bytes > MAX_BYTES) {
        return input.apply();
      }
      table = new Table(execution, tables, input.apply());
      tables.byOuterValues.put(readByInput, table);
    }
    return table.find(operands);
  }

  /** Values that SQL takes for equal get equal forms. */
  private static List<@Nullable Object> key(@Nullable Object[] values, int first, int count) {
    @Nullable Object[] key = new Object[count];
    for (int i = 0; i < count; i++) {
      Object value = values[first + i];
      key[i] =
          value instanceof BigDecimal decimal
              ? decimal.stripTrailingZeros()
              : value instanceof Double || value instanceof Float
                  ? (Object) (((Number) value).doubleValue() + 0.0)
                  : value;
    }
    return Arrays.asList(key);
  }

  private boolean hasNull(List<@Nullable Object> key, KeyEquality.Nulls kind) {
    for (int i = 0; i < key.size(); i++) {
      if (key.get(i) == null && nulls.get(i) == kind) {
        return true;
      }
    }
    return false;
  }

  private static final class Tables extends RunCache {
    final Map<List<@Nullable Object>, Table> byOuterValues = new HashMap<>();
    long bytes;

    Tables(Execution execution) {
      super(execution);
    }

    void grow(long more) {
      charge.add(more);
      bytes += more;
    }
  }

  private final class Table {
    private final Tables owner;

    private final Map<List<@Nullable Object>, List<@Nullable Object[]>> byAllKeys = new HashMap<>();

    /** By the strict keys: every row, and the rows that have a NULL which matches all. */
    private final Map<List<@Nullable Object>, List<@Nullable Object[]>> byStrictKeys =
        new HashMap<>();

    private final Map<List<@Nullable Object>, List<@Nullable Object[]>> wildcards = new HashMap<>();

    Table(Execution execution, Tables owner, Enumerable<@Nullable Object[]> input) {
      this.owner = owner;
      owner.grow(4 * Footprint.ROW_BYTES);
      try (Enumerator<@Nullable Object[]> rows = input.enumerator()) {
        while (rows.moveNext()) {
          execution.tick();
          add(rows.current());
        }
      }
    }

    private void add(@Nullable Object[] row) {
      List<@Nullable Object> key = key(row, firstKey, nulls.size());
      if (hasNull(key, KeyEquality.Nulls.MATCH_NOTHING)) {
        return;
      }
      owner.grow(Footprint.ofRow(row));
      if (strictKeys < nulls.size()) {
        put(byStrictKeys, key.subList(0, strictKeys), row);
      }
      if (hasNull(key, KeyEquality.Nulls.MATCH_ALL)) {
        put(wildcards, key.subList(0, strictKeys), row);
      } else {
        put(byAllKeys, key, row);
      }
    }

    private void put(
        Map<List<@Nullable Object>, List<@Nullable Object[]>> map,
        List<@Nullable Object> key,
        @Nullable Object[] row) {
      List<@Nullable Object[]> rows = map.computeIfAbsent(key, first -> new ArrayList<>(1));
      owner.grow(rows.isEmpty() ? 2 * Footprint.ROW_BYTES : 0);
      rows.add(row);
    }

    Enumerable<@Nullable Object[]> find(@Nullable Object[] operands) {
      List<@Nullable Object> key = key(operands, 0, nulls.size());
      if (hasNull(key, KeyEquality.Nulls.MATCH_ALL)) {
        return get(byStrictKeys, key.subList(0, strictKeys));
      }
      return wildcards.isEmpty()
          ? get(byAllKeys, key)
          : get(byAllKeys, key).concat(get(wildcards, key.subList(0, strictKeys)));
    }

    private Enumerable<@Nullable Object[]> get(
        Map<List<@Nullable Object>, List<@Nullable Object[]>> map, List<@Nullable Object> key) {
      return Linq4j.asEnumerable(map.getOrDefault(key, List.of()));
    }
  }
}
