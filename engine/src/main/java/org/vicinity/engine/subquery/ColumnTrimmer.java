package org.vicinity.engine.subquery;

import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql2rel.RelFieldTrimmer;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.mapping.Mapping;
import org.apache.calcite.util.mapping.MappingType;
import org.apache.calcite.util.mapping.Mappings;

/** Calcite's removal of unused columns, taught loops and fences. It finds methods by reflection. */
public final class ColumnTrimmer extends RelFieldTrimmer {
  public ColumnTrimmer(RelOptCluster cluster) {
    super(null, RelFactories.LOGICAL_BUILDER.create(cluster, null));
  }

  @Override
  public TrimResult trimFields(
      LogicalCorrelate loop, ImmutableBitSet used, Set<RelDataTypeField> extra) {
    int width = Trees.width(loop.getLeft());
    CorrelationId id = loop.getCorrelationId();
    TrimResult right =
        dispatchTrimFields(
            loop.getRight(),
            used.get(width, Math.max(width, used.length())).shift(-width),
            Set.of());
    TrimResult left =
        dispatchTrimFields(
            loop.getLeft(),
            used.get(0, width).union(RelOptUtil.correlationColumns(id, right.left)),
            Set.of());
    Lateral lateral = new Lateral(left.left, id);
    RelNode renumbered =
        Trees.mapExpressions(
            right.left,
            Lateral.replacingRow(id, column -> lateral.field(left.right.getTarget(column))));
    RelNode trimmed = lateral.join(renumbered, loop.getJoinType());

    Mapping mapping =
        Mappings.create(MappingType.INVERSE_SURJECTION, Trees.width(loop), Trees.width(trimmed));
    left.right.forEach(pair -> mapping.set(pair.source, pair.target));
    if (loop.getJoinType().projectsRight()) {
      right.right.forEach(
          pair -> mapping.set(width + pair.source, Trees.width(left.left) + pair.target));
    }
    return new TrimResult(trimmed, mapping);
  }

  /** The readers of a {@link Once} share its rows, so each gets all columns. */
  public TrimResult trimFields(RowRelay relay, ImmutableBitSet used, Set<RelDataTypeField> extra) {
    if (relay.step() instanceof Once) {
      return trimFields((RelNode) relay, used, extra);
    }
    TrimResult input = dispatchTrimFields(relay.getInput(), used, extra);
    return new TrimResult(relay.copy(relay.getTraitSet(), List.of(input.left)), input.right);
  }

  /**
   * A loop has renumbered its own row. Calcite would do so again, by the mapping of whichever node
   * was trimmed down to the loop.
   */
  @Override
  protected TrimResult result(RelNode trimmed, Mapping mapping) {
    return new TrimResult(trimmed, mapping);
  }
}
