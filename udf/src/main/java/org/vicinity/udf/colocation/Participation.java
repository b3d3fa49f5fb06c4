package org.vicinity.udf.colocation;

/**
 * Where a pattern occurs.
 *
 * @param locations those whose points take part. If one point of a location does, so do all its
 *     points that have a feature of the pattern, since each could stand in the same instance.
 */
record Participation(double participationIndex, LocationSet locations) implements CheckResult {
  @Override
  public long bytes() {
    return locations.bytes();
  }
}
