package org.vicinity.engine.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.vicinity.adapter.rel.OuterValues;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Turns sub-queries into joins, from the innermost out. Calcite's rules take any row that a
 * sub-query uses for that of the query just around it, so while one level is done, the rows of the
 * levels beyond are disguised as parameters.
 */
final class SubQueries {
  private static final List<RelOptRule> RULES =
      List.of(
          CoreRules.FILTER_SUB_QUERY_TO_CORRELATE,
          CoreRules.PROJECT_SUB_QUERY_TO_CORRELATE,
          CoreRules.JOIN_SUB_QUERY_TO_CORRELATE);

  private SubQueries() {}

  static RelNode remove(RelNode query) {
    RelNode removed = Optimizer.apply(RULES, removeNested(query));
    if (Plans.contains(removed, SubQueries::hasSubQuery)) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED,
          "A sub-query cannot stand inside a window function, or use both sides in the ON of an outer join. Compute it in a sub-query in FROM first");
    }
    return removed;
  }

  private static RelNode removeNested(RelNode node) {
    Set<CorrelationId> rows = node.getVariablesSet();
    List<RelNode> inputs = new ArrayList<>(node.getInputs());
    for (int i = 0; i < inputs.size(); i++) {
      inputs.set(
          i,
          node instanceof Correlate && i == 1
              ? removeWithin(inputs.get(i), rows)
              : removeNested(inputs.get(i)));
    }
    RelNode copy = inputs.equals(node.getInputs()) ? node : node.copy(node.getTraitSet(), inputs);
    return copy.accept(
        new RexShuttle() {
          @Override
          public RexNode visitSubQuery(RexSubQuery subQuery) {
            return super.visitSubQuery(subQuery.clone(removeWithin(subQuery.rel, rows)));
          }
        });
  }

  private static RelNode removeWithin(RelNode inner, Set<CorrelationId> outerRows) {
    if (!Plans.contains(inner, SubQueries::hasSubQuery)) {
      return inner;
    }
    OuterValues outer = new OuterValues(outerRows::contains);
    return outer.restoreIn(remove(outer.extractFrom(inner)));
  }

  private static boolean hasSubQuery(RelNode node) {
    boolean[] found = {false};
    node.accept(
        new RexShuttle() {
          @Override
          public RexNode visitSubQuery(RexSubQuery subQuery) {
            found[0] = true;
            return subQuery;
          }
        });
    return found[0];
  }
}
