package org.vicinity.udf.graph;

import java.util.List;
import org.vicinity.udf.IdOrder;

/** One row of an edge table. */
record Edge(long source, long destination, double weight) {
  static Edges columns(List<Edge> edges, IdOrder order) {
    return new Edges(
        order,
        edges.stream().mapToLong(Edge::source).toArray(),
        edges.stream().mapToLong(Edge::destination).toArray(),
        edges.stream().mapToDouble(Edge::weight).toArray());
  }

  void insertInto(CoreTreeIndex index) {
    index.insertEdge(source, destination, weight);
  }

  void removeFrom(CoreTreeIndex index) {
    index.removeEdge(source, destination, weight);
  }
}
