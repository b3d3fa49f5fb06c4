package org.vicinity.adapter.runtime;

import java.util.function.Supplier;

/** The control of the statement that this thread works for. Functions are not handed one. */
public final class CurrentControl {
  private static final ThreadLocal<Control> CURRENT = ThreadLocal.withInitial(Control::new);

  private CurrentControl() {}

  /** Does work in which functions obey {@code control}. */
  public static <T> T during(Control control, Supplier<T> work) {
    Control outer = CURRENT.get();
    CURRENT.set(control);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  public static Control get() {
    return CURRENT.get();
  }

  /** Throws if the statement must stop. */
  public static void poll() {
    get().poll();
  }
}
