package org.vicinity.engine.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.schema.Database;
import org.vicinity.engine.attach.AttachedDatabase;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Snapshot;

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

  public Catalog catalog() {
    return snapshot.catalog();
  }
}
