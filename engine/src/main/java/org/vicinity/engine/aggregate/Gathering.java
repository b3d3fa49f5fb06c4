package org.vicinity.engine.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.rel.RelFieldCollation;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.CurrentControl;
import org.vicinity.udf.column.ValueOrder;
import org.vicinity.udf.column.Vector;

/** Keeps every row, for a function whose result holds them all, such as ARRAY_AGG. */
final class Gathering implements Fold {
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private final List<RelFieldCollation> order;
  private final Assembly assembly;

  /** The keys of {@code order} are among the arguments. */
  Gathering(List<RelFieldCollation> order, Assembly assembly) {
    this.order = order;
    this.assembly = assembly;
  }

  @Override
  public void add(Vector[] arguments, int row) {
    @Nullable Object[] values = new Object[arguments.length];
    Arrays.setAll(values, i -> arguments[i].get(row));
    rows.add(values);
  }

  @Override
  public @Nullable Object result() {
    if (!order.isEmpty()) {
      Control control = CurrentControl.get();
      rows.sort(
          (row, other) -> {
            control.poll();
            return compare(row, other);
          });
    }
    return assembly.of(rows);
  }

  private int compare(@Nullable Object[] row, @Nullable Object[] other) {
    for (RelFieldCollation key : order) {
      Object left = row[key.getFieldIndex()];
      Object right = other[key.getFieldIndex()];
      boolean isReversed =
          (left == null || right == null)
              ? key.nullDirection == RelFieldCollation.NullDirection.FIRST
              : key.direction.isDescending();
      int comparison =
          isReversed ? ValueOrder.compare(right, left) : ValueOrder.compare(left, right);
      if (comparison != 0) {
        return comparison;
      }
    }
    return 0;
  }
}
