package org.vicinity.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/** The times of loading a CSV file as the table {@code u}, and the database of the last round. */
record Loading(Timings timings, Path database, long bytes) {
  /** Opens a database, which is created if it is absent. */
  interface Opener {
    Database open(Path database) throws SQLException;
  }

  /** Each round has a new database, alone in a folder so that all its files can be counted. */
  static Loading measure(Bench bench, Rounds rounds, Opener opener, Path csv) throws Exception {
    Path folder = Files.createTempDirectory(bench.scratch, "load");
    Path database = folder.resolve("pickups");
    Timings timings =
        rounds.repeat(
            clock -> {
              for (Path file : files(folder)) {
                Files.delete(file);
              }
              try (Database db = opener.open(database)) {
                long start = System.nanoTime();
                db.load("u", csv);
                clock.add(Timings.secondsSince(start));
              }
            });
    long bytes = 0;
    for (Path file : files(folder)) {
      bytes += Files.size(file);
    }
    return new Loading(timings, database, bytes);
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
