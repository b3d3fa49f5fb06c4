package org.vicinity.udf.colocation;

/** What checking a pattern found, kept so that the patterns one size larger can start from it. */
interface CheckResult {
  double participationIndex();

  long bytes();
}
