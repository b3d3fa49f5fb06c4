package org.vicinity.adapter.cache;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.scan.FilteredScan;

/**
 * A planned query that indexes are built from.
 *
 * @param description how EXPLAIN and SYS.INDEXES name it
 * @param digest equal for sources that give equal rows from equal tables and parameters
 * @param tables the versioned tables that it reads
 * @param cache where its indexes are kept; null, so that they last one statement, unless those
 *     tables and its parameters alone decide its rows
 * @param selection present if each row comes from one row of a stored table, whose key it ends
 *     with, so that changes to the table translate into changes to the source
 */
public record IndexSource(
    String description,
    String digest,
    List<VersionedTable> tables,
    @Nullable IndexCache cache,
    Function<Execution, KeyedRows> reader,
    @Nullable FilteredScan selection) {

  public boolean isRepeatable() {
    return cache != null;
  }
}
