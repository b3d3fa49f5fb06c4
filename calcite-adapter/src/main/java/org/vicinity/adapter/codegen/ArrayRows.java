package org.vicinity.adapter.codegen;

import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexProgram;
import org.vicinity.adapter.runtime.Rows;

/** Some of Calcite's nodes ignore a preference for arrays, but a calculation never does. */
public final class ArrayRows {
  private ArrayRows() {}

  /** A physical plan with the same rows, which {@link Rows} can read. */
  public static EnumerableRel of(RelNode plan) {
    return plan instanceof EnumerableCalc calc
        ? calc
        : EnumerableCalc.create(plan, RexProgram.createIdentity(plan.getRowType()));
  }
}
