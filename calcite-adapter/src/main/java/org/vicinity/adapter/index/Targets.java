package org.vicinity.adapter.index;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.Delta;
import org.vicinity.adapter.cache.IndexRecipe;
import org.vicinity.adapter.cache.LiveIndex;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.Values;
import org.vicinity.storage.Column;
import org.vicinity.udf.Budget;

/** The cached values of a one-column table of nodes. */
public final class Targets implements LiveIndex {
  private static final int BYTES_PER_VALUE = 64;

  /** A graph's codes for the values, kept for the next row of a lateral join. */
  private record Codes(Targets targets, GraphIndex graph, LongSet codes)
      implements Execution.Held {}

  private final Recipe recipe;

  /** How many rows hold each value. */
  private final Map<Object, Integer> counts;

  /** The values again, if nodes are their own codes in every graph. */
  private final @Nullable LongSet ownCodes;

  /** {@code type} is that of the targets' column, and {@code node} that of the graph's nodes. */
  public record Recipe(SqlTypeName type, Column node) implements IndexRecipe<Targets> {
    @Override
    public String kind() {
      return "targets";
    }

    @Override
    public Targets build(KeyedRows rows, Budget budget) {
      boolean ownCodes = Ids.of(node.type()) instanceof NumberIds;
      Targets targets = new Targets(this, new HashMap<>(), ownCodes ? new LongOpenHashSet() : null);
      targets.countAll(rows, 1);
      return targets;
    }
  }

  private Targets(Recipe recipe, Map<Object, Integer> counts, @Nullable LongSet ownCodes) {
    this.recipe = recipe;
    this.counts = counts;
    this.ownCodes = ownCodes;
  }

  private void countAll(KeyedRows rows, int change) {
    while (rows.next()) {
      count(rows.get(0), change);
    }
  }

  /** NULL, and a value that no node could have, are simply never reached. */
  private void count(@Nullable Object target, int change) {
    Object node =
        Optional.ofNullable(Values.external(target, recipe.type))
            .flatMap(value -> Conversion.exactly(value, recipe.node))
            .orElse(null);
    if (node == null) {
      return;
    }
    boolean present = counts.merge(node, change, (a, b) -> a + b == 0 ? null : a + b) != null;
    if (ownCodes != null && present) {
      ownCodes.add(((Number) node).longValue());
    } else if (ownCodes != null) {
      ownCodes.remove(((Number) node).longValue());
    }
  }

  public LongSet codesIn(GraphIndex graph, Execution execution) {
    if (ownCodes != null) {
      return ownCodes;
    }
    if (execution.held(recipe) instanceof Codes held
        && held.graph.equals(graph)
        && held.targets.equals(this)) {
      return held.codes;
    }
    LongSet codes = new LongOpenHashSet();
    counts.keySet().forEach(node -> graph.find(node).ifPresent(codes::add));
    execution.hold(recipe, new Codes(this, graph, codes));
    return codes;
  }

  @Override
  public boolean apply(Delta delta, Budget budget) {
    countAll(delta.removed(), -1);
    countAll(delta.added(), 1);
    return true;
  }

  @Override
  public LiveIndex copy() {
    return new Targets(
        recipe, new HashMap<>(counts), ownCodes == null ? null : new LongOpenHashSet(ownCodes));
  }

  @Override
  public long rows() {
    return counts.size();
  }

  @Override
  public long bytes() {
    return rows() * BYTES_PER_VALUE;
  }

  @Override
  public String detail() {
    return "";
  }
}
