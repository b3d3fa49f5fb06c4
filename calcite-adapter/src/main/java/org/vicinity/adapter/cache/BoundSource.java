package org.vicinity.adapter.cache;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.type.Values;

/** A source, with values for its parameters. */
public record BoundSource(IndexSource source, List<@Nullable Object> parameters) {
  public KeyedRows open(Execution execution) {
    return source.reader().apply(execution.withParameters(parameters));
  }

  /**
   * The index that a recipe makes of these rows. It stays unchanged while the statement reads,
   * until that asks the same source for a different index.
   */
  @SuppressWarnings("unchecked") // The key holds the recipe, and a recipe makes one class of index.
  public <I extends LiveIndex> I index(IndexRecipe<I> recipe, Execution execution) {
    IndexKey key =
        new IndexKey(source.digest(), source.tables(), Values.identity(parameters), recipe);
    if (execution.held(source) instanceof Lease held && held.key().equals(key)) {
      return (I) held.useAgain();
    }
    IndexCache cache = source.cache();
    Lease lease =
        cache != null
            ? cache.lease(key, this, execution)
            : Lease.ofOwn(key, build(recipe, execution));
    execution.hold(source, lease);
    return (I) lease.generation().index();
  }

  LiveIndex build(IndexRecipe<?> recipe, Execution execution) {
    try (KeyedRows rows = new ChargedRows(open(execution), execution.memory())) {
      return recipe.build(rows, execution.budget());
    }
  }

  /** The state of each table that the source reads, as this statement sees it. */
  List<Object> versions(Execution execution) {
    return source.tables().stream().map(table -> table.version(execution)).toList();
  }
}
