package org.vicinity.engine.subquery;

import java.util.function.Function;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.udf.memory.Charge;

/**
 * What a step keeps for one run of its plan. A statement may run the plan of a table argument
 * several times, with other parameters.
 */
abstract class RunCache implements Execution.Held {
  final Charge charge;
  private final Execution run;

  RunCache(Execution run) {
    this.run = run;
    charge = new Charge(run.memory());
  }

  static <C extends RunCache> C of(
      Execution run, Object owner, Class<C> type, Function<Execution, C> create) {
    if (run.held(owner) instanceof RunCache known && known.run.equals(run)) {
      return type.cast(known);
    }
    run.letGo(owner);
    C cache = create.apply(run);
    run.hold(owner, cache);
    return cache;
  }

  @Override
  public void release() {
    charge.close();
  }
}
