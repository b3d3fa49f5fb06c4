package org.vicinity.server;

import java.time.Duration;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;

/** What travels beside one request and its response: who asks, its limits, and warnings. */
final class Caller {
  final String user;

  /** Asks that a frame may hold this many bytes. */
  final LongPredicate room;

  private final Duration timeLimit;
  private @Nullable Control control;

  Caller(String user, Duration timeLimit, LongPredicate room) {
    this.user = user;
    this.room = room;
    this.timeLimit = timeLimit;
  }

  /** The control for a run that this request starts. */
  Control newControl() {
    Control fresh = new Control(timeLimit, (task, done, total) -> {});
    control = fresh;
    return fresh;
  }

  /** For a request that goes on with an earlier run. */
  void follow(Control earlier) {
    control = earlier;
  }

  List<String> warnings() {
    return control == null ? List.of() : control.warnings();
  }
}
