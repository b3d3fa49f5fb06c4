package org.vicinity.udf;

/** An enum rather than a lambda, so that it is still the same instance after deserialising. */
enum NaturalIdOrder implements IdOrder {
  INSTANCE;

  @Override
  public int compare(long left, long right) {
    return Long.compare(left, right);
  }
}
