package org.vicinity.benchmarks;

/** How much work a run does. */
enum Size {
  /** Generated data and few repetitions: shows that the answers agree, and nothing about speed. */
  TINY,
  FULL;

  int pick(int tiny, int full) {
    return this == TINY ? tiny : full;
  }
}
