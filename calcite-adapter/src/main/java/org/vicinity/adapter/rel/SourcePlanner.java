package org.vicinity.adapter.rel;

import static java.util.Objects.requireNonNullElse;

import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;

/**
 * Plans the queries that indexes are built from. They run apart from their statement, and only when
 * an index is missing. Rules index plain tables; a host that can run more on its own puts its
 * planner in the context of its {@code RelOptPlanner}.
 */
public interface SourcePlanner {
  static SourcePlanner of(RelOptCluster cluster) {
    return requireNonNullElse(
        cluster.getPlanner().getContext().unwrap(SourcePlanner.class), ScanPlanner.INSTANCE);
  }

  /** Whether {@link #plan} takes a filter and a projection of these rows. */
  boolean canPlan(RelNode rows);

  /** Plans a query that may use parameters, and columns of the rows of enclosing queries. */
  PlannedSource plan(RelNode query);
}
