package org.vicinity.storage;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The definition of a view, which is only remembered.
 *
 * @param uses the names of the tables and views that it reads
 */
public record StoredView(String name, String sql, List<String> columnNames, Set<String> uses) {
  public StoredView {
    columnNames = List.copyOf(columnNames);
    uses = Collections.unmodifiableSet(new LinkedHashSet<>(uses));
  }

  /** Whether its own text names a table or view. */
  public boolean reads(String other) {
    return uses.stream().anyMatch(other::equalsIgnoreCase);
  }
}
