package org.vicinity.storage;

import java.util.List;

/**
 * Some columns in which no two rows of a table agree, unless one of the values is NULL.
 *
 * @param columns indexes into the table's columns
 */
public record UniqueKey(String name, List<Integer> columns) {
  public UniqueKey {
    columns = List.copyOf(columns);
  }
}
