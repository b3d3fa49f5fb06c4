package org.vicinity.server;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.ThreadFactory;

/** The server's own threads, none of which may keep the JVM from ending. */
final class Daemons {
  private Daemons() {}

  static ThreadFactory named(String job) {
    return new ThreadFactoryBuilder()
        .setDaemon(true)
        .setNameFormat("vicinity-" + job + "-%d")
        .build();
  }
}
