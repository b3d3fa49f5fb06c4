package org.vicinity.engine.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.schema.Database;
import org.vicinity.engine.attach.AttachedDatabase;
import org.vicinity.storage.AnyOf;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Snapshot;
import org.vicinity.storage.StoredTable;
import org.vicinity.storage.TableVersion;
import org.vicinity.udf.column.Parts;

/**
 * What a statement is planned against.
 *
 * @param rewrites whether spatial joins may be rewritten to use the indexes
 * @param inlined values, in the external form, to put in place of the parameters; or none
 */
public record Environment(
    Snapshot snapshot,
    Database database,
    FileAccess files,
    List<AttachedDatabase> attached,
    boolean rewrites,
    Control control,
    List<@Nullable Object> inlined) {
  public Environment withInlined(List<@Nullable Object> values) {
    return new Environment(snapshot, database, files, attached, rewrites, control, values);
  }

  /** For validation alone, since the tables' rows do not fit the other catalog. */
  Environment withCatalog(Catalog other) {
    return new Environment(
        new Redefined(snapshot, other), database, files, attached, rewrites, control, inlined);
  }

  private record Redefined(Snapshot real, Catalog catalog) implements Snapshot {
    @Override
    public TableVersion version(StoredTable table) {
      return real.version(table);
    }

    @Override
    public Parts scan(StoredTable table, List<Integer> columns, List<AnyOf> conditions) {
      throw new IllegalStateException("Validation reads no rows");
    }

    @Override
    public void close() {}
  }

  public Catalog catalog() {
    return snapshot.catalog();
  }
}
