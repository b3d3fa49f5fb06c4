package org.vicinity.adapter.cache;

import org.apache.calcite.DataContext;

/**
 * A table that can say whether its rows have changed, so that indexes on it outlive a statement.
 * Any adapter's table may implement this, or offer it through {@code unwrap}.
 *
 * <p>Indexes are filed under this object, so two that stand for the same table must be equal.
 */
public interface VersionedTable {
  /**
   * A value that differs, by {@code equals}, whenever the rows do: a count of changes, say. Change
   * it after the rows, never before.
   */
  Object version(DataContext statement);
}
