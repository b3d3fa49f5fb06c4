package org.vicinity.adapter.rule;

import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexCall;
import org.vicinity.adapter.runtime.Advice;
import org.vicinity.adapter.spatial.SpatialLibrary;

/** Tells which calls look spatial, for a join that no rule has found an index for. */
public final class SpatialFormulas {
  private SpatialFormulas() {}

  /** For a call that reads both sides of a join. Its operands are not looked into. */
  public static Optional<Advice> adviceOn(RexCall call) {
    if (Stream.of("SIN", "COS").anyMatch(name -> RexNodes.operandOf(name, call).isPresent())) {
      return Optional.of(Advice.USE_DISTANCE_SPHERE);
    }
    return Pythagoras.isSumOfSquares(call) || SpatialLibrary.methodOf(call).isPresent()
        ? Optional.of(Advice.USE_A_BOUND)
        : Optional.empty();
  }
}
