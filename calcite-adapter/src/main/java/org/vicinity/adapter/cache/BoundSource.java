package org.vicinity.adapter.cache;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.type.Values;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.ObjectVector;
import org.vicinity.udf.memory.Charge;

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

  /**
   * Gives the index that {@link #index} last did, for more calls of the statement, on any thread.
   */
  public Supplier<LiveIndex> lastIndex(Execution execution) {
    return ((Lease) requireNonNull(execution.held(source)))::useAgain;
  }

  LiveIndex build(IndexRecipe<?> recipe, Execution execution) {
    // Indexes ask the budget for their arrays, but cannot foresee the length of an id or a name.
    try (KeyedRows rows = open(execution);
        Charge forText = new Charge(execution.memory())) {
      Batches charged =
          rows.batches()
              .map(
                  batch -> {
                    execution.tick();
                    batch.columns().stream()
                        .filter(ObjectVector.class::isInstance)
                        .forEach(column -> forText.add(Footprint.ofVector(column)));
                    return batch;
                  });
      return recipe.build(new KeyedRows(rows.kinds(), charged), execution.budget());
    }
  }

  /** The state of each table that the source reads, as this statement sees it. */
  List<Object> versions(Execution execution) {
    return source.tables().stream().map(table -> table.version(execution)).toList();
  }
}
