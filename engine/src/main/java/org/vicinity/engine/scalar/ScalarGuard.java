package org.vicinity.engine.scalar;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stands in a library method's place. It refuses the call, lets it proceed, or answers itself. */
@FunctionalInterface
interface ScalarGuard {
  @Nullable Object apply(ScalarCall call);

  /** A guard that proceeds once {@code check} has passed. */
  static ScalarGuard after(Consumer<ScalarCall> check) {
    return call -> {
      check.accept(call);
      return call.proceed();
    };
  }
}
