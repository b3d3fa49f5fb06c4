package org.vicinity.udf.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.vicinity.udf.IdOrder;

/** The reference: finds every distance, then filters, sorts and cuts. */
final class PlainDijkstra {
  private final Map<Long, List<Hit>> arcs = new HashMap<>();
  private final IdOrder order;

  PlainDijkstra(List<Edge> edges, boolean directed, IdOrder order) {
    this.order = order;
    for (Edge edge : edges) {
      arcsOf(edge.source()).add(new Hit(edge.destination(), edge.weight()));
      if (!directed) {
        arcsOf(edge.destination()).add(new Hit(edge.source(), edge.weight()));
      }
    }
  }

  private List<Hit> arcsOf(long node) {
    return arcs.computeIfAbsent(node, unused -> new ArrayList<>());
  }

  List<Hit> nearest(KnnQuery query) {
    List<Hit> hits =
        reachableFrom(query.start()).stream()
            .filter(hit -> hit.distance() <= query.maxDistance())
            .filter(hit -> query.includeStart() || hit.node() != query.start())
            .filter(hit -> query.targets() == null || query.targets().contains(hit.node()))
            .sorted(
                Comparator.comparingDouble(Hit::distance).thenComparing(Hit::node, order::compare))
            .toList();
    int size = (int) Math.min(query.k(), hits.size());
    while (query.withTies()
        && size > 0
        && size < hits.size()
        && hits.get(size).distance() == hits.get(size - 1).distance()) {
      size++;
    }
    return hits.subList(0, size);
  }

  List<Hit> reachableFrom(long start) {
    Map<Long, Hit> settled = new HashMap<>();
    PriorityQueue<Hit> queue = new PriorityQueue<>(Comparator.comparingDouble(Hit::distance));
    queue.add(new Hit(start, 0));
    while (!queue.isEmpty()) {
      Hit hit = queue.remove();
      if (settled.putIfAbsent(hit.node(), hit) == null) {
        for (Hit arc : arcsOf(hit.node())) {
          queue.add(new Hit(arc.node(), hit.distance() + arc.distance()));
        }
      }
    }
    return List.copyOf(settled.values());
  }
}
