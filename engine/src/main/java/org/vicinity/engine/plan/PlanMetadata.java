package org.vicinity.engine.plan;

import org.apache.calcite.plan.RelOptPredicateList;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.RelMetadataQuery;

/**
 * What the planner may know of a node, less the conditions that Calcite infers about its rows. No
 * rule of ours needs those, and inferring them fails on a comparison with NULL and on mixed
 * numbers.
 */
final class PlanMetadata extends RelMetadataQuery {
  @Override
  public RelOptPredicateList getPulledUpPredicates(RelNode node) {
    return RelOptPredicateList.EMPTY;
  }
}
