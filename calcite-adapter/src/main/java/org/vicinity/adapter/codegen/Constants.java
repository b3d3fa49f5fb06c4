package org.vicinity.adapter.codegen;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.udf.column.Batch;

/** Expressions that read no row. Bare parameters and literals keep their values as they are. */
public final class Constants {
  private static final Batch ONE_ROW = new Batch(1, List.of());

  private static final Map<SqlTypeName, Class<?>> LITERAL_FORMS =
      Map.ofEntries(
          Map.entry(SqlTypeName.BOOLEAN, Boolean.class),
          Map.entry(SqlTypeName.TINYINT, Byte.class),
          Map.entry(SqlTypeName.SMALLINT, Short.class),
          Map.entry(SqlTypeName.INTEGER, Integer.class),
          Map.entry(SqlTypeName.BIGINT, Long.class),
          Map.entry(SqlTypeName.DECIMAL, BigDecimal.class),
          Map.entry(SqlTypeName.REAL, Float.class),
          Map.entry(SqlTypeName.DOUBLE, Double.class),
          Map.entry(SqlTypeName.CHAR, String.class),
          Map.entry(SqlTypeName.VARCHAR, String.class),
          Map.entry(SqlTypeName.DATE, Integer.class),
          Map.entry(SqlTypeName.TIME, Integer.class),
          Map.entry(SqlTypeName.TIMESTAMP, Long.class));

  /** Null for an expression that {@link #computed} evaluates. */
  private final List<@Nullable Function<Execution, @Nullable Object>> plain = new ArrayList<>();

  private final @Nullable BatchProgram computed;

  public Constants(RexBuilder rexBuilder, List<RexNode> expressions) {
    expressions.forEach(expression -> plain.add(plainTerm(expression)));
    List<RexNode> others =
        expressions.stream().filter(expression -> !needsNoCode(expression)).toList();
    computed = others.isEmpty() ? null : new BatchProgram(rexBuilder, others);
  }

  public static boolean needsNoCode(RexNode expression) {
    return plainTerm(expression) != null;
  }

  private static @Nullable Function<Execution, @Nullable Object> plainTerm(RexNode expression) {
    if (expression instanceof RexDynamicParam parameter) {
      int index = parameter.getIndex();
      return execution -> execution.parameter(index);
    }
    Class<?> form = LITERAL_FORMS.get(expression.getType().getSqlTypeName());
    if (form != null && expression instanceof RexLiteral literal) {
      Object value = literal.getValueAs(form);
      return execution -> value;
    }
    return null;
  }

  public @Nullable Object[] evaluate(Execution execution) {
    List<@Nullable Object> others = new ArrayList<>();
    if (computed != null) {
      computed
          .start(execution)
          .apply(ONE_ROW)
          .forEach(
              batch ->
                  IntStream.range(0, batch.size())
                      .forEach(row -> Collections.addAll(others, batch.row(row))));
    }
    Iterator<@Nullable Object> next = others.iterator();
    @Nullable Object[] values = new Object[plain.size()];
    Arrays.setAll(
        values,
        i -> plain.get(i) == null ? next.next() : requireNonNull(plain.get(i)).apply(execution));
    return values;
  }
}
