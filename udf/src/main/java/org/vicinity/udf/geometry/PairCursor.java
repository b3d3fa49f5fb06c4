package org.vicinity.udf.geometry;

/** Steps through pairs of points. For one thread; the accessors describe the current pair. */
public interface PairCursor {
  /** Moves to the next pair, or returns false if there is none. */
  boolean next();

  /** The id that comes first in the points' {@link org.vicinity.udf.IdOrder}. */
  long id1();

  long id2();

  double distance();
}
