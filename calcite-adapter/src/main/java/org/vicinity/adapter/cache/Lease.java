package org.vicinity.adapter.cache;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;

/**
 * The index that a source last gave within one statement.
 *
 * @param lineage null if the index is the statement's own, and not a cache's
 */
record Lease(IndexKey key, Generation generation, @Nullable Lineage lineage)
    implements Execution.Held {
  static Lease ofOwn(IndexKey key, LiveIndex index) {
    Generation generation = new Generation(index, List.of());
    generation.lease();
    return new Lease(key, generation, null);
  }

  LiveIndex useAgain() {
    if (lineage != null) {
      lineage.countHit();
    }
    return generation.index();
  }

  @Override
  public void release() {
    generation.release();
  }

  @Override
  public boolean isBorrowed() {
    return lineage != null;
  }
}
