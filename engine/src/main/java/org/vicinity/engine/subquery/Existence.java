package org.vicinity.engine.subquery;

import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.tools.RelBuilder;

/**
 * Whether a plan has rows, as the distinct rows of the constant TRUE. The spatial rules know by
 * this form that any row will do.
 */
final class Existence {
  private Existence() {}

  static RelNode of(RelNode rows) {
    RelBuilder builder = Trees.builder(rows);
    return builder.project(builder.literal(true)).distinct().build();
  }

  /** The projection of constants, if a node has this form. */
  static Optional<Project> testedBy(RelNode node) {
    return node instanceof Aggregate distinct
            && Aggregate.isSimple(distinct)
            && distinct.getAggCallList().isEmpty()
            && distinct.getInput() instanceof Project constants
            && distinct.getGroupCount() == Trees.width(constants)
            && constants.getProjects().stream().allMatch(RexLiteral.class::isInstance)
        ? Optional.of(constants)
        : Optional.empty();
  }

  /** The same rows, from a plan that stops at the first. */
  static RelNode stoppingEarly(RelNode node) {
    return testedBy(node)
        .map(constants -> Trees.builder(constants).limit(0, 1).build())
        .orElse(node);
  }
}
