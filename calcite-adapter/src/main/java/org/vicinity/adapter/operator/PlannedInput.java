package org.vicinity.adapter.operator;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlExplainLevel;
import org.vicinity.adapter.index.Source;

/**
 * A query that an operator runs only when it has to build an index.
 *
 * @param bindings the outer statement's expressions for the source's parameters
 * @param plan the source's plan, or empty if its description says it all
 */
public record PlannedInput(Source source, List<RexNode> bindings, String plan) {
  public PlannedInput replaceBindings(UnaryOperator<RexNode> replacer) {
    return new PlannedInput(source, bindings.stream().map(replacer).toList(), plan);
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
