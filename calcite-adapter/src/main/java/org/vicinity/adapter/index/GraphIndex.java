package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.Delta;
import org.vicinity.adapter.cache.IndexRecipe;
import org.vicinity.adapter.cache.LiveIndex;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.Values;
import org.vicinity.storage.Column;
import org.vicinity.udf.Budget;
import org.vicinity.udf.graph.CoreTreeIndex;
import org.vicinity.udf.graph.Edges;
import org.vicinity.udf.table.Messages;

/** A cached core-tree index, of rows that hold a source, a destination and perhaps a weight. */
public final class GraphIndex implements LiveIndex {
  /** The arrays here as they grow, and the index that is built from them. */
  private static final int BYTES_PER_EDGE = 56;

  private static final int EDGES_BETWEEN_CHECKS = 1 << 16;

  private final Recipe recipe;
  private final Ids nodes;
  private final CoreTreeIndex structure;

  /** {@code node} is the type that holds both ends. */
  public record Recipe(Column node, boolean weighted, boolean directed)
      implements IndexRecipe<GraphIndex> {
    @Override
    public String kind() {
      return "graph";
    }

    @Override
    public GraphIndex build(KeyedRows rows, Budget budget) {
      Ids nodes = Ids.of(node.type());
      LongArrayList sources = new LongArrayList();
      LongArrayList destinations = new LongArrayList();
      DoubleArrayList weights = new DoubleArrayList();
      while (rows.next()) {
        sources.add(end(nodes, rows, 0));
        destinations.add(end(nodes, rows, 1));
        if (weighted) {
          weights.add(weight(rows));
        }
        if (sources.size() % EDGES_BETWEEN_CHECKS == 0) {
          budget.requireBytes(
              (long) sources.size() * BYTES_PER_EDGE,
              "An index of more than " + sources.size() + " edges",
              "Filter the argument edges, or raise -Xmx.");
        }
      }
      sources.trim();
      destinations.trim();
      weights.trim();
      Edges edges =
          new Edges(
              nodes.order(),
              sources.elements(),
              destinations.elements(),
              weighted ? weights.elements() : null);
      return new GraphIndex(this, nodes, CoreTreeIndex.build(edges, directed, budget));
    }

    private long end(Ids nodes, KeyedRows row, int field) {
      if (row.isNull(field)) {
        throw Messages.nullEnd(show(row.get(0)), show(row.get(1)));
      }
      // The two ends may differ in type, and a dictionary needs one class.
      return nodes instanceof DictionaryIds && row.get(field) instanceof Number number
          ? nodes.encode(requireNonNull(Conversion.assign(number, node, "Column")))
          : nodes.encode(row, field);
    }

    private double weight(KeyedRows row) {
      if (!weighted) {
        return 1;
      }
      if (row.isNull(2) || !Edges.acceptsWeight(row.doubleAt(2))) {
        throw Edges.badWeight(
            show(row.get(0)), show(row.get(1)), row.isNull(2) ? null : row.doubleAt(2));
      }
      return row.doubleAt(2);
    }

    private String show(@Nullable Object end) {
      return Values.show(Values.external(end, node.type()));
    }
  }

  private GraphIndex(Recipe recipe, Ids nodes, CoreTreeIndex structure) {
    this.recipe = recipe;
    this.nodes = nodes;
    this.structure = structure;
  }

  public CoreTreeIndex structure() {
    return structure;
  }

  /** The code of a node; empty if it is in no edge. */
  public OptionalLong find(Object node) {
    OptionalLong code = nodes.find(node);
    return code.isPresent() && structure.contains(code.getAsLong()) ? code : OptionalLong.empty();
  }

  public Object node(long code) {
    return nodes.decode(code);
  }

  /** Adds before it removes, so that changing an edge's weight peels nothing off the core. */
  @Override
  public boolean apply(Delta delta, Budget budget) {
    for (KeyedRows row = delta.added(); row.next(); ) {
      budget.poll();
      structure.insertEdge(
          recipe.end(nodes, row, 0), recipe.end(nodes, row, 1), recipe.weight(row));
    }
    for (KeyedRows row = delta.removed(); row.next(); ) {
      budget.poll();
      structure.removeEdge(
          recipe.end(nodes, row, 0), recipe.end(nodes, row, 1), recipe.weight(row));
    }
    return !nodes.isBloated(structure.nodeCount());
  }

  @Override
  public LiveIndex copy() {
    return new GraphIndex(recipe, nodes, structure.copy());
  }

  @Override
  public long rows() {
    return structure.edgeCount();
  }

  @Override
  public long bytes() {
    return nodes.bytes() + structure.bytes();
  }

  @Override
  public String detail() {
    return (recipe.directed ? "directed; " : "undirected; ") + structure.nodeCount() + " nodes";
  }
}
