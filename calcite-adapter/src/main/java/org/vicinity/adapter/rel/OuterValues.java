package org.vicinity.adapter.rel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.rel.RelHomogeneousShuttle;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;

/** Turns what expressions take from outside into parameters of their own, numbered from 0. */
public final class OuterValues extends RexShuttle {
  private final Predicate<CorrelationId> isOuterRow;
  private final List<RexNode> bindings = new ArrayList<>();

  public OuterValues(Predicate<CorrelationId> isOuterRow) {
    this.isOuterRow = isOuterRow;
  }

  /** The outer expression for each parameter so far. */
  public List<RexNode> bindings() {
    return List.copyOf(bindings);
  }

  public RelNode extractFrom(RelNode query) {
    return applyTo(query, this);
  }

  private static RelNode applyTo(RelNode query, RexShuttle shuttle) {
    return query.accept(
        new RelHomogeneousShuttle() {
          @Override
          public RelNode visit(RelNode node) {
            return visitChildren(node).accept(shuttle);
          }
        });
  }

  @Override
  public RexNode visitDynamicParam(RexDynamicParam parameter) {
    return bind(parameter);
  }

  @Override
  public RexNode visitFieldAccess(RexFieldAccess access) {
    boolean isOuter =
        access.getReferenceExpr() instanceof RexCorrelVariable row && isOuterRow.test(row.id);
    return isOuter ? bind(access) : super.visitFieldAccess(access);
  }

  @Override
  public RexNode visitSubQuery(RexSubQuery subQuery) {
    return super.visitSubQuery(subQuery.clone(extractFrom(subQuery.rel)));
  }

  RexDynamicParam bind(RexNode value) {
    if (!bindings.contains(value)) {
      bindings.add(value);
    }
    return new RexDynamicParam(value.getType(), bindings.indexOf(value));
  }
}
