package org.vicinity.server;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Does a chore four times a second until it is closed, whatever the chore throws. */
final class Tidier implements AutoCloseable {
  private static final long PAUSE_MILLIS = 250;

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("tidier"));

  @SuppressWarnings("FutureReturnValueIgnored") // It runs until its executor is shut down.
  Tidier(Runnable chore) {
    thread.scheduleWithFixedDelay(
        () -> {
          try {
            chore.run();
          } catch (RuntimeException | Error e) {
            // Such as a heap that a statement has filled for a moment. The next round tries again.
          }
        },
        PAUSE_MILLIS,
        PAUSE_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    thread.shutdown();
  }
}
