package org.vicinity.engine.plan;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.vicinity.adapter.schema.KeyedTable;
import org.vicinity.engine.analysis.PrimaryKeys;
import org.vicinity.engine.parser.Parser;
import org.vicinity.storage.StoredView;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A stored view. It is parsed and validated anew for each use, against today's tables. */
final class ViewTable extends AbstractTable implements TranslatableTable, KeyedTable {
  private final StoredView view;
  private final Planner planner;
  private final Supplier<Planner.Validated> shape = Suppliers.memoize(this::validate);

  ViewTable(StoredView view, Planner planner) {
    this.view = view;
    this.planner = planner;
  }

  private Planner.Validated validate() {
    try {
      Planner.Validated validated = planner.validate(new Parser(view.sql()).query());
      int width = validated.rowType().getFieldCount();
      if (!view.columnNames().isEmpty() && view.columnNames().size() != width) {
        throw new VicinityException(
            SqlState.BAD_STATEMENT,
            "The view %s names %d columns, but its query now has %d"
                .formatted(view.name(), view.columnNames().size(), width));
      }
      return validated;
    } catch (CalciteContextException e) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "The view %s no longer fits its tables. %s"
              .formatted(view.name(), Throwables.getRootCause(e).getMessage()),
          e);
    }
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataType rowType = shape.get().rowType();
    return view.columnNames().isEmpty()
        ? rowType
        : types.createStructType(RelOptUtil.getFieldTypeList(rowType), view.columnNames());
  }

  @Override
  public OptionalInt keyColumn() {
    return PrimaryKeys.of(shape.get().validator(), shape.get().query());
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    return RelOptUtil.createCastRel(planner.convert(validate()), table.getRowType(), true);
  }
}
