package org.vicinity.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Vicinity's SQL functions for DataFrames, with the same arguments, columns, order and messages.
 *
 * <pre>{@code
 * Dataset<Row> triangles =
 *     Vicinity.topKTriangles(pickups, 10).option("distinct_locations", true).run();
 * }</pre>
 */
public final class Vicinity {
  private Vicinity() {}

  /** TOP_K_TRIANGLES: {@code seq, id1, id2, id3, perimeter, geom}, the last as WKT. */
  public static Query topKTriangles(Dataset<Row> data, long k) {
    return new Query(Operator.TOP_K_TRIANGLES, data).option("k", k);
  }

  /** COLOCATIONS: {@code features, size, participation_index}. */
  public static Query colocations(Dataset<Row> data, double radius, double minPrevalence) {
    return new Query(Operator.COLOCATIONS, data)
        .option("radius", radius)
        .option("min_prevalence", minPrevalence);
  }

  /** KNN_CT from each node of a one-column table: {@code start, seq, node, distance}, by start. */
  public static Query knnCt(Dataset<Row> edges, Dataset<Row> starts, long k) {
    return new Query(Operator.KNN_CT, edges).option("starts", starts).option("k", k);
  }

  /** KNN_CT from one node: {@code seq, node, distance}. */
  public static Query knnCt(Dataset<Row> edges, long node, long k) {
    return new Query(Operator.KNN_CT, edges).option("node", node).option("k", k);
  }

  /** KNN_CT from one node that is named by text: {@code seq, node, distance}. */
  public static Query knnCt(Dataset<Row> edges, String node, long k) {
    return new Query(Operator.KNN_CT, edges).option("node", node).option("k", k);
  }
}
