package org.vicinity.udf.geometry;

import org.vicinity.udf.IdOrder;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Points in parallel arrays, the input of every point operator. The arrays are shared, not copied,
 * and must not change afterwards. The caller sees to it that ids do not repeat.
 */
public final class Points {
  private final Metric metric;
  private final IdOrder idOrder;
  private final long[] ids;
  private final double[] xs;
  private final double[] ys;

  /** Wraps points whose ids order as numbers. */
  public Points(Metric metric, long[] ids, double[] xs, double[] ys) {
    this(metric, IdOrder.NATURAL, ids, xs, ys);
  }

  /** Wraps points, refusing any whose coordinates the metric does not accept. */
  public Points(Metric metric, IdOrder idOrder, long[] ids, double[] xs, double[] ys) {
    if (xs.length != ids.length || ys.length != ids.length) {
      throw new IllegalArgumentException("ids, xs and ys differ in length");
    }
    for (int i = 0; i < ids.length; i++) {
      if (!metric.accepts(xs[i], ys[i])) {
        throw badPoint(Long.toString(ids[i]), metric.fault(xs[i], ys[i]).orElseThrow());
      }
    }
    this.metric = metric;
    this.idOrder = idOrder;
    this.ids = ids;
    this.xs = xs;
    this.ys = ys;
  }

  /** The error for the row with this id, given its {@link Metric#fault}. */
  public static VicinityException badPoint(String id, String fault) {
    return new VicinityException(SqlState.BAD_DATA, "The row with id " + id + " has " + fault);
  }

  public Metric metric() {
    return metric;
  }

  public IdOrder idOrder() {
    return idOrder;
  }

  public int size() {
    return ids.length;
  }

  public long id(int point) {
    return ids[point];
  }

  public double x(int point) {
    return xs[point];
  }

  public double y(int point) {
    return ys[point];
  }

  public double distance(int a, int b) {
    return metric.distance(xs[a], ys[a], xs[b], ys[b]);
  }

  /** The heap that the arrays take. */
  public long bytes() {
    return (long) size() * (Long.BYTES + 2 * Double.BYTES);
  }
}
