package org.vicinity.adapter.rule;

import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;
import org.vicinity.adapter.rel.EnumerableNativeLeaf;
import org.vicinity.adapter.rel.NativeLeaf;

/** Makes a logical {@link NativeLeaf} physical. */
public final class NativeToEnumerableRule extends ConverterRule {
  public static final RelOptRule INSTANCE =
      Config.INSTANCE
          .withConversion(
              NativeLeaf.class,
              Convention.NONE,
              EnumerableConvention.INSTANCE,
              "NativeToEnumerableRule")
          .withRuleFactory(NativeToEnumerableRule::new)
          .toRule();

  private NativeToEnumerableRule(Config config) {
    super(config);
  }

  @Override
  public RelNode convert(RelNode rel) {
    return new EnumerableNativeLeaf((NativeLeaf) rel);
  }
}
