package org.vicinity.benchmarks;

import java.util.Locale;

/** How much work a run does. */
enum Size {
  /** Generated data and two rounds: shows that the answers agree, and nothing about speed. */
  TINY,
  /** The real data, one round and no warm-up: shows that they agree there too. */
  TRIAL,
  FULL;

  int pick(int tiny, int real) {
    return this == TINY ? tiny : real;
  }

  /** So many rounds at full size, and the fewest that serve at the others. */
  Rounds rounds(int warmUps, int timed) {
    return switch (this) {
      case TINY -> new Rounds(1, 1);
      case TRIAL -> new Rounds(0, 1);
      case FULL -> new Rounds(warmUps, timed);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
