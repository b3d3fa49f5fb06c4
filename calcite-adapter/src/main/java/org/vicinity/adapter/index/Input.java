package org.vicinity.adapter.index;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.storage.Catalog;
import org.vicinity.adapter.storage.TableVersion;

/** A source, with values for its parameters. */
public record Input(Source source, List<@Nullable Object> parameters) {
  public KeyedRows open(Execution execution) {
    return source.reader().apply(execution.withParameters(parameters));
  }

  /** Whether every table that the source reads exists. A new table of the same name is another. */
  boolean isIn(Catalog catalog) {
    return source.tables().stream()
        .allMatch(
            table -> catalog.table(table.name()).filter(now -> now.id() == table.id()).isPresent());
  }

  /** The state of each table that the source reads, as this statement sees it. */
  List<TableVersion> versions(Execution execution) {
    return source.tables().stream().map(execution.snapshot()::version).toList();
  }
}
