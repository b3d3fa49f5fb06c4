package org.vicinity.server;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** A call on a thread of its own. */
record Background<T>(Thread thread, FutureTask<T> task) {
  static <T> Background<T> start(Callable<T> call) {
    FutureTask<T> task = new FutureTask<>(call);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return new Background<>(thread, task);
  }

  T result() throws Exception {
    return task.get(30, TimeUnit.SECONDS);
  }
}
