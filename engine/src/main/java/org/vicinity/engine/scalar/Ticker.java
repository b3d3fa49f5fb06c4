package org.vicinity.engine.scalar;

import org.vicinity.adapter.runtime.CurrentControl;

/** Polls the current statement now and then, for a loop whose steps are tiny. */
final class Ticker {
  private static final int STEPS_BETWEEN_POLLS = 1 << 12;

  private int steps;

  void tick() {
    if (++steps == STEPS_BETWEEN_POLLS) {
      steps = 0;
      CurrentControl.poll();
    }
  }
}
