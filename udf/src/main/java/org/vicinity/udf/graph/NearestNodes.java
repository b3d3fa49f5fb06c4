package org.vicinity.udf.graph;

/** The answer to a {@link KnnQuery}, ordered by distance and then by the order of the ids. */
public final class NearestNodes {
  private final long[] ids;
  private final double[] distances;

  NearestNodes(long[] ids, double[] distances) {
    this.ids = ids;
    this.distances = distances;
  }

  public int size() {
    return ids.length;
  }

  /** The id of the i-th nearest node, counted from 0. */
  public long node(int i) {
    return ids[i];
  }

  /** The length of the shortest path to the i-th nearest node, summed from the start outwards. */
  public double distance(int i) {
    return distances[i];
  }
}
