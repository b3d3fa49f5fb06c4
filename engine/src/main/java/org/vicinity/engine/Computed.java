package org.vicinity.engine;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.analysis.Queries;
import org.vicinity.engine.plan.PlannedQuery;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Column;

/** Evaluates expressions that read no table's row, such as those in VALUES and DEFAULT. */
final class Computed {
  /** Generated code for many more would outgrow a Java method. */
  private static final int EXPRESSIONS_PER_QUERY = 64;

  private final List<PlannedQuery> queries;

  Computed(List<SqlNode> expressions, Planner planner) {
    queries =
        Lists.partition(expressions, EXPRESSIONS_PER_QUERY).stream()
            .map(part -> planner.plan(Queries.select(part, null, null)))
            .toList();
  }

  boolean isEmpty() {
    return queries.isEmpty();
  }

  /** The types of all the statement's parameters that are in expressions. */
  Map<Integer, Column> parameters() {
    return queries.isEmpty() ? Map.of() : Util.last(queries).parameters();
  }

  /** The values, in the external form. */
  List<@Nullable Object> evaluate(Execution execution) {
    List<@Nullable Object> values = new ArrayList<>();
    for (PlannedQuery query : queries) {
      try (Rows rows = query.reader().apply(execution)) {
        values.addAll(Assignments.external(requireNonNull(rows.next()), query.columns(), 0));
      }
    }
    return values;
  }
}
