package org.vicinity.adapter.schema;

import java.util.OptionalInt;

/** A table or view that may know a column which tells its rows apart. */
public interface KeyedTable {
  /** The column that is the whole primary key, if there is one. */
  OptionalInt keyColumn();
}
