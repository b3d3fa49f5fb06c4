package org.vicinity.udf;

import java.io.Serializable;

/**
 * The order in which ids break ties. The operators know ids as longs; a caller whose ids are text
 * passes codes, and an order that compares the texts behind them.
 */
@FunctionalInterface
public interface IdOrder extends Serializable {
  /** Ids are the numbers themselves. Operators test for this instance to take faster paths. */
  IdOrder NATURAL = NaturalIdOrder.INSTANCE;

  /** Compares two ids; zero only if they are the same id. Safe to call from any thread. */
  int compare(long left, long right);
}
