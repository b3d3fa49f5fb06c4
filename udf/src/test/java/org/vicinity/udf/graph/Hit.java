package org.vicinity.udf.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.vicinity.udf.Budget;

/** One row of an answer. Two are equal only if their distances have the same bits. */
record Hit(long node, double distance) {
  static List<Hit> of(CoreTreeIndex index, KnnQuery query) {
    NearestNodes nearest = index.nearest(query, Budget.standard());
    return IntStream.range(0, nearest.size())
        .mapToObj(i -> new Hit(nearest.node(i), nearest.distance(i)))
        .toList();
  }

  static List<Hit> of(CoreTreeIndex index, long start, long k) {
    return of(index, plainQuery(start, k));
  }

  static KnnQuery plainQuery(long start, long k) {
    return new KnnQuery(start, k, Double.POSITIVE_INFINITY, false, true, null);
  }
}
