package org.vicinity.udf.graph;

import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The rows of an edge table, as columns. Self-loops and parallel edges are ordinary rows. */
public final class Edges {
  private final IdOrder idOrder;
  private final long[] sources;
  private final long[] destinations;
  private final double @Nullable [] weights;

  /**
   * Wraps the arrays without copying them. An index keeps none of them once it is built.
   *
   * @param weights null if every edge weighs 1
   * @throws VicinityException if a weight is negative, NaN or infinite
   */
  public Edges(IdOrder idOrder, long[] sources, long[] destinations, double @Nullable [] weights) {
    if (destinations.length != sources.length
        || (weights != null && weights.length != sources.length)) {
      throw new IllegalArgumentException("The columns of the edges differ in length");
    }
    this.idOrder = idOrder;
    this.sources = sources;
    this.destinations = destinations;
    this.weights = weights;
    for (int edge = 0; weights != null && edge < weights.length; edge++) {
      checkWeight(sources[edge], destinations[edge], weights[edge]);
    }
  }

  /** Whether {@code weight} is finite, and zero or more. */
  public static boolean acceptsWeight(double weight) {
    return weight >= 0 && weight < Double.POSITIVE_INFINITY;
  }

  /** The error for an edge whose weight is NULL, or one that {@link #acceptsWeight} refuses. */
  public static VicinityException badWeight(
      String source, String destination, @Nullable Double weight) {
    return new VicinityException(
        SqlState.BAD_DATA,
        "The edge from %s to %s has %s. A weight must be a finite number, 0 or more"
            .formatted(source, destination, describe(weight)));
  }

  private static String describe(@Nullable Double weight) {
    if (weight == null) {
      return "a NULL weight";
    }
    return (weight < 0 ? "the negative weight " : "the weight ") + Arguments.show(weight);
  }

  static void checkWeight(long source, long destination, double weight) {
    if (!acceptsWeight(weight)) {
      throw badWeight(Long.toString(source), Long.toString(destination), weight);
    }
  }

  /** Turns -0.0 into 0.0, so that equal weights also sort as equal. */
  static double canonical(double weight) {
    return weight + 0.0;
  }

  public int size() {
    return sources.length;
  }

  IdOrder idOrder() {
    return idOrder;
  }

  /** The id at an end: edge {@code e} has its source at end {@code 2e}, then its destination. */
  long idAt(int end) {
    return (end & 1) == 0 ? sources[end >> 1] : destinations[end >> 1];
  }

  double weight(int edge) {
    return weights == null ? 1 : canonical(weights[edge]);
  }
}
