package org.vicinity.adapter.operator;

import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.convert.ConverterRule;

/**
 * A plan node that runs our code. It starts out logical, and {@link #RULE} makes it physical by
 * changing its convention and that of its inputs.
 */
public interface NativeRel extends EnumerableRel {
  /** Turns logical native nodes into physical ones. */
  RelOptRule RULE =
      ConverterRule.Config.INSTANCE
          .withConversion(
              NativeRel.class, Convention.NONE, EnumerableConvention.INSTANCE, "NativeRule")
          .withRuleFactory(NativeRule::new)
          .toRule();
}
