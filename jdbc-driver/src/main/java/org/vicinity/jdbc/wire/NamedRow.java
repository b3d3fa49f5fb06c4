package org.vicinity.jdbc.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.Column;

/** A metadata row that is filled in by column name. Columns that are left out are NULL. */
final class NamedRow {
  private final List<Column> columns;
  private final @Nullable Object[] values;

  NamedRow(List<Column> columns) {
    this.columns = columns;
    this.values = new Object[columns.size()];
  }

  NamedRow with(String name, @Nullable Object value) {
    for (int i = 0; i < values.length; i++) {
      if (columns.get(i).name().equals(name)) {
        values[i] = value;
        return this;
      }
    }
    throw new IllegalArgumentException("No column " + name);
  }

  @Nullable Object[] values() {
    return values;
  }
}
