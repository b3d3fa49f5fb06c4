package org.vicinity.adapter.rel;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlExplainLevel;
import org.vicinity.adapter.cache.IndexSource;

/**
 * A query that an operator runs only when it has to build an index.
 *
 * @param bindings the outer statement's expressions for the source's parameters
 * @param plan the source's plan, or empty if its description says it all
 */
public record PlannedSource(IndexSource source, List<RexNode> bindings, String plan) {
  public PlannedSource replaceBindings(UnaryOperator<RexNode> replacer) {
    return new PlannedSource(source, bindings.stream().map(replacer).toList(), plan);
  }

  /** Shows the input in a plan. */
  public void explain(RelWriter writer, String name) {
    writer
        .item(name, this)
        .itemIf(
            name + "_digest",
            source.digest(),
            writer.getDetailLevel() == SqlExplainLevel.DIGEST_ATTRIBUTES);
  }

  @Override
  public String toString() {
    return bindings.isEmpty() ? source.description() : source.description() + " with " + bindings;
  }
}
