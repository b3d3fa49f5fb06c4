package org.vicinity.udf.colocation;

import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.Budget;

/**
 * Keeps the graph of the largest radius asked for, from which every other radius is served.
 *
 * <p>Graphs are made outside the lock and published whole. So no query waits for another, and one
 * that is cancelled or refused leaves nothing behind.
 */
final class GraphCache {
  /** The graph of the largest radius. It omits late locations, so inserts do not make it stale. */
  private @Nullable NeighborGraph widest;

  /** The last graph handed out, with its late locations. */
  private @Nullable NeighborGraph latest;

  private long built;
  private long grown;
  private long reused;

  /**
   * The graph at a radius. Since the last call, {@code locations} may have gained late locations;
   * after any other change, call {@link #clear} first.
   */
  NeighborGraph graph(Locations locations, double radius, Budget budget) {
    NeighborGraph known;
    synchronized (this) {
      if (latest != null && latest.radius() == radius && latest.size() == locations.size()) {
        reused++;
        return latest;
      }
      known = widest;
    }
    GraphBuilder builder = new GraphBuilder(locations.tree(), radius, budget);
    NeighborGraph ofTree;
    if (known == null) {
      ofTree = builder.build();
    } else if (known.radius() < radius) {
      ofTree = builder.grow(known);
    } else {
      ofTree = known.radius() == radius ? known : builder.narrow(known);
    }
    NeighborGraph graph = builder.addLate(ofTree, locations.late());
    synchronized (this) {
      if (known == null) {
        built++;
      } else if (known.radius() < radius) {
        grown++;
      } else {
        reused++;
      }
      if (widest == null || widest.radius() < radius) {
        widest = ofTree;
      }
      latest = graph;
    }
    return graph;
  }

  /** Drops the graphs, for when the locations are numbered anew. */
  synchronized void clear() {
    widest = null;
    latest = null;
  }

  synchronized GraphCache copy() {
    GraphCache copy = new GraphCache();
    copy.widest = widest;
    copy.latest = latest;
    copy.built = built;
    copy.grown = grown;
    copy.reused = reused;
    return copy;
  }

  synchronized long bytes() {
    return (widest == null ? 0 : widest.bytes())
        + (latest == null || latest.equals(widest) ? 0 : latest.bytes());
  }

  synchronized String describe() {
    String graph = "no graph";
    if (widest != null) {
      NeighborGraph counted =
          latest != null && latest.radius() == widest.radius() ? latest : widest;
      graph =
          "graph to radius %s with %s pairs of locations"
              .formatted(Arguments.show(widest.radius()), counted.pairs());
    }
    return "%s; built %s, grown %s, reused %s".formatted(graph, built, grown, reused);
  }
}
