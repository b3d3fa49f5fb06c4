package org.vicinity.engine.aggregate;

import com.google.common.base.Enums;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.schema.impl.AggregateFunctionImpl;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlJsonArrayAggAggFunction;
import org.apache.calcite.sql.fun.SqlJsonObjectAggAggFunction;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.vicinity.adapter.type.Columns;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.ValueOrder;

/** Chooses the fold that computes each aggregate function. */
final class Folds {
  private static final Comparator<Object> ASCENDING = ValueOrder::compare;

  private Folds() {}

  static Supplier<Fold> of(AggregateCall call, RelDataType input, boolean slides) {
    String name = nameOf(call);
    Statistic statistic = Enums.getIfPresent(Statistic.class, name).orNull();
    if (statistic != null) {
      return () -> new Deviations(statistic);
    }
    return switch (name) {
      case "COUNT", "REGR_COUNT" -> Totals.Count::new;
      case "SUM" -> Totals.of(Totals.Use.SUM, firstKind(call, input));
      case "SUM0" -> Totals.of(Totals.Use.SUM_OR_ZERO, firstKind(call, input));
      case "AVG" -> Totals.of(Totals.Use.AVERAGE, firstKind(call, input));
      case "MIN", "ARG_MIN" -> () -> new Extreme(-1);
      case "MAX", "ARG_MAX", "ANY_VALUE" -> () -> new Extreme(1);
      case "BIT_AND" -> Reduction.ofBits((a, b) -> a & b, SqlFunctions::bitAnd);
      case "BIT_OR" -> Reduction.ofBits((a, b) -> a | b, SqlFunctions::bitOr);
      case "BIT_XOR" -> Reduction.ofBits((a, b) -> a ^ b, SqlFunctions::bitXor);
      case "SINGLE_VALUE" -> SingleValue::new;
      case "MEDIAN", "PERCENTILE_CONT" -> Percentile.of(true, ASCENDING, slides);
      case "PERCENTILE_CONT DESC" -> Percentile.of(true, ASCENDING.reversed(), slides);
      case "PERCENTILE_DISC" -> Percentile.of(false, ASCENDING, slides);
      case "PERCENTILE_DISC DESC" -> Percentile.of(false, ASCENDING.reversed(), slides);
      case "MODE" -> () -> new MostFrequent(ASCENDING);
      case "MODE DESC" -> () -> new MostFrequent(ASCENDING.reversed());
      default -> gathering(call);
    };
  }

  /** How many of the first arguments must not be NULL for a row to count. */
  static int requiredArguments(AggregateCall call) {
    return switch (nameOf(call)) {
      case "SINGLE_VALUE", "JSON_ARRAYAGG", "JSON_OBJECTAGG" -> 0;
      case "LISTAGG", "STRING_AGG" -> 1;
      default -> call.getArgList().size();
    };
  }

  /** Calcite's functions share a kind where they are the same, as EVERY and MIN are. */
  private static String nameOf(AggregateCall call) {
    SqlAggFunction function = call.getAggregation();
    return function.getKind() == SqlKind.OTHER_FUNCTION
        ? function.getName()
        : function.getKind().name();
  }

  private static ValueKind firstKind(AggregateCall call, RelDataType input) {
    return Columns.kindsOf(input).get(call.getArgList().get(0));
  }

  private static Supplier<Fold> gathering(AggregateCall call) {
    List<RelFieldCollation> order = new ArrayList<>();
    for (RelFieldCollation key : call.getCollation().getFieldCollations()) {
      order.add(key.withFieldIndex(call.getArgList().size() + order.size()));
    }
    Assembly assembly =
        call.getType().isNullable() && requiredArguments(call) > 0
            ? assemblyOf(call).orNullIfEmpty()
            : assemblyOf(call);
    return () -> new Gathering(order, assembly);
  }

  private static Assembly assemblyOf(AggregateCall call) {
    SqlAggFunction function = call.getAggregation();
    if (function instanceof SqlJsonArrayAggAggFunction json) {
      return Assembly.jsonArray(json.getNullClause());
    } else if (function instanceof SqlJsonObjectAggAggFunction json) {
      return Assembly.jsonObject(json.getNullClause());
    } else if (function instanceof SqlUserDefinedAggFunction defined
        && defined.function instanceof AggregateFunctionImpl methods) {
      return Assembly.ofClass(methods);
    }
    return switch (nameOf(call)) {
      case "ARRAY_AGG", "COLLECT" -> Assembly::array;
      case "ARRAY_CONCAT_AGG", "FUSION" -> Assembly::concatenation;
      case "INTERSECTION" -> Assembly::intersection;
      case "LISTAGG", "STRING_AGG" -> Assembly.joining(call.getArgList().size() == 2);
      default ->
          throw new VicinityException(
              SqlState.NOT_SUPPORTED, function.getName() + " cannot be used here");
    };
  }
}
