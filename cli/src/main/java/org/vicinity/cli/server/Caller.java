package org.vicinity.cli.server;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;

/** What travels beside one request and its response: who asks, a time limit, and warnings. */
final class Caller {
  final String user;
  private final Duration timeLimit;
  private @Nullable Control control;

  Caller(String user, Duration timeLimit) {
    this.user = user;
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
