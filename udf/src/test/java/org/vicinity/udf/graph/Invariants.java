package org.vicinity.udf.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicinity.udf.graph.Graph.NONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks the inside of an index against the list of edges that it should hold. */
final class Invariants {
  private Invariants() {}

  static void check(Graph graph, List<Edge> edges) {
    Map<Long, Set<Long>> neighbours = new HashMap<>();
    for (Edge edge : edges) {
      neighbours.computeIfAbsent(edge.source(), id -> new HashSet<>()).add(edge.destination());
      neighbours.computeIfAbsent(edge.destination(), id -> new HashSet<>()).add(edge.source());
    }
    neighbours.forEach((id, others) -> others.remove(id));
    assertThat(graph.nodes().size()).isEqualTo(neighbours.size());
    assertThat(graph.weights().count()).isEqualTo(edges.size());
    checkRows(graph, neighbours.keySet(), edges.size());
    checkTrees(graph, neighbours);
  }

  private static void checkRows(Graph graph, Set<Long> ids, int edgeCount) {
    Adjacency arcs = graph.arcs();
    Comparator<Integer> rowOrder =
        Comparator.<Integer>comparingDouble(arcs::weight)
            .thenComparing(arcs::head, graph.nodes()::compare);
    int arcCount = 0;
    List<Integer> misplacedArcs = new ArrayList<>();
    for (long id : ids) {
      for (int row = graph.nodes().find(id); row != NONE; row = arcs.next(row)) {
        arcCount += arcs.end(row) - arcs.start(row);
        for (int arc = arcs.start(row) + 1; arc < arcs.end(row); arc++) {
          if (rowOrder.compare(arc - 1, arc) > 0) {
            misplacedArcs.add(arc);
          }
        }
      }
    }
    assertThat(misplacedArcs).isEmpty();
    assertThat(arcCount).isEqualTo(2 * edgeCount);
  }

  /** The core must be the 2-core plus lone roots, and the other edges must be parent links. */
  private static void checkTrees(Graph graph, Map<Long, Set<Long>> neighbours) {
    Map<Long, Long> parents = new HashMap<>();
    for (long id : neighbours.keySet()) {
      int parent = graph.trees().parent(graph.nodes().find(id));
      if (parent != NONE) {
        parents.put(id, graph.nodes().id(parent));
      }
    }
    Set<Long> twoCore = twoCore(neighbours);
    Map<Long, Set<Long>> actual = new HashMap<>();
    Map<Long, Set<Long>> expected = new HashMap<>();
    neighbours.forEach(
        (id, others) -> {
          Set<Long> notChildren = new HashSet<>(others);
          notChildren.removeIf(other -> id.equals(parents.get(other)));
          actual.put(id, notChildren);
          Set<Long> upward = new HashSet<>();
          if (twoCore.contains(id)) {
            others.stream().filter(twoCore::contains).forEach(upward::add);
          } else if (parents.containsKey(id)) {
            upward.add(parents.get(id));
          }
          expected.put(id, upward);
        });
    assertThat(actual).isEqualTo(expected);
    assertThat(twoCore.stream().filter(parents::containsKey)).isEmpty();
  }

  private static Set<Long> twoCore(Map<Long, Set<Long>> neighbours) {
    Set<Long> core = new HashSet<>(neighbours.keySet());
    boolean peeled = true;
    while (peeled) {
      peeled = core.removeIf(id -> neighbours.get(id).stream().filter(core::contains).count() < 2);
    }
    return core;
  }
}
