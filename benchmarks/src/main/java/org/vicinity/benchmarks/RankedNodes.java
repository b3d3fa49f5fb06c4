package org.vicinity.benchmarks;

import it.unimi.dsi.fastutil.HashCommon;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/** Nodes by rising distance: a view of whatever a search returned. */
record RankedNodes(int size, IntToLongFunction node, IntToDoubleFunction distance) {
  /** One way of finding the nearest nodes. */
  interface Search {
    RankedNodes nearest(long start, int k) throws SQLException;
  }

  /**
   * What two correct answers share. Peers may break a tie for the last places as they like, so only
   * the nodes nearer than that are hashed.
   */
  record Digest(int size, double lastDistance, long nearerNodes) {}

  /** Runs a query whose columns are a node and its distance. */
  static RankedNodes read(PreparedStatement query, int k, Object... parameters)
      throws SQLException {
    long[] nodes = new long[k];
    double[] distances = new double[k];
    int size = 0;
    try (ResultSet rows = SqlClient.bind(query, parameters).executeQuery()) {
      for (; rows.next(); size++) {
        nodes[size] = rows.getLong(1);
        distances[size] = rows.getDouble(2);
      }
    }
    return new RankedNodes(size, i -> nodes[i], i -> distances[i]);
  }

  double lastDistance() {
    return distance.applyAsDouble(size - 1);
  }

  Digest digest() {
    double last = lastDistance();
    long hash = 0;
    for (int i = 0; distance.applyAsDouble(i) < last; i++) {
      hash +=
          HashCommon.murmurHash3(
              HashCommon.murmurHash3(node.applyAsLong(i) + 1)
                  ^ Double.doubleToLongBits(distance.applyAsDouble(i)));
    }
    return new Digest(size, last, hash);
  }
}
