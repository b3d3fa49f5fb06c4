package org.vicinity.adapter.operator;

import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;

/** See {@link NativeRel#RULE}. */
final class NativeRule extends ConverterRule {
  NativeRule(Config config) {
    super(config);
  }

  @Override
  public RelNode convert(RelNode rel) {
    return rel.copy(
        rel.getTraitSet().replace(EnumerableConvention.INSTANCE),
        convertList(rel.getInputs(), EnumerableConvention.INSTANCE));
  }
}
