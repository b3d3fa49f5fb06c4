package org.vicinity.adapter;

import java.util.List;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.schema.SqlTable;

/** One of our tables in someone else's Calcite. Its scan brings the rules to the planner. */
final class VicinityTable extends AbstractTable implements TranslatableTable {
  private final SqlTable table;

  VicinityTable(SqlTable table) {
    this.table = table;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    return table.getRowType(types);
  }

  @Override
  public Statistic getStatistic() {
    return table.getStatistic();
  }

  @Override
  public <C> @Nullable C unwrap(Class<C> type) {
    return type.isInstance(this) ? type.cast(this) : table.unwrap(type);
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable self) {
    return new VicinityTableScan(context.getCluster(), self);
  }

  private static final class VicinityTableScan extends TableScan {
    VicinityTableScan(RelOptCluster cluster, RelOptTable table) {
      super(cluster, cluster.traitSetOf(Convention.NONE), List.of(), table);
    }

    @Override
    public void register(RelOptPlanner planner) {
      VicinityRules.addTo(planner);
    }
  }
}
