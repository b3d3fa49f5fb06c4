package org.vicinity.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** Ten copies of the Uber pickups in one table, against one copy, in the same small heap. */
final class ScaleBenchmark {
  private static final int COPIES = 10;
  private static final double TARGET = 12;
  private static final String PEER = "A tenth of the rows";
  private static final String SCAN = "SELECT COUNT(*), SUM(latitude), SUM(longitude) FROM u";

  private final Bench bench;

  ScaleBenchmark(Bench bench) {
    this.bench = bench;
  }

  void run() throws Exception {
    Path csv = bench.data.unpack(Datasets.UBER, bench.scratch);
    Loading small = Loading.measure(bench, bench.size.rounds(4, 7), VicinityClient::new, csv);
    Loading large =
        Loading.measure(bench, bench.size.rounds(0, 3), VicinityClient::new, copies(csv));
    List<List<Object>> once = totals(csv, 1);
    List<List<Object>> tenfold = totals(csv, COPIES);
    add("Load 18.8 million pickups from CSV", large.timings(), small.timings());
    Timings smallFirst = firstScans(small, once);
    add("Sum their coordinates, on a file just opened", firstScans(large, tenfold), smallFirst);
    Timings smallLater = laterScans(small, once);
    add("Sum them again", laterScans(large, tenfold), smallLater);
  }

  private void add(String work, Timings large, Timings small) {
    bench.add(ReportRow.times(work, large, PEER, small).atMost(TARGET));
  }

  private Timings firstScans(Loading loaded, List<List<Object>> expected) throws Exception {
    return bench
        .size
        .rounds(20, 11)
        .repeat(
            clock -> {
              try (SqlClient db = new VicinityClient(loaded.database())) {
                Agreement.sameRows(SCAN, expected, clock.time(() -> db.values(SCAN)));
              }
            });
  }

  private Timings laterScans(Loading loaded, List<List<Object>> expected) throws Exception {
    try (SqlClient db = new VicinityClient(loaded.database())) {
      return bench.time(db, SCAN, expected);
    }
  }

  /** What the scan should give for so many copies, as DuckDB reads the file. */
  private List<List<Object>> totals(Path csv, int copies) throws SQLException {
    try (SqlClient duckDb = new DuckDb(bench, bench.scratch.resolve("totals.duckdb"))) {
      return duckDb.values(
          "SELECT %1$d * count(*), %1$d * sum(latitude), %1$d * sum(longitude) FROM read_csv(%2$s)"
              .formatted(copies, SqlClient.literal(csv)));
    }
  }

  /** Repeats the file's rows, numbering them anew in the first column. */
  private static Path copies(Path csv) throws IOException {
    Path copies = csv.resolveSibling("copies.csv");
    try (Writer out = Files.newBufferedWriter(copies)) {
      long id = 0;
      for (int copy = 0; copy < COPIES; copy++) {
        try (BufferedReader in = Files.newBufferedReader(csv)) {
          String header = in.readLine();
          out.write(copy == 0 ? header + "\n" : "");
          for (String line = in.readLine(); line != null; line = in.readLine()) {
            id++;
            out.write(id + line.substring(line.indexOf(',')) + "\n");
          }
        }
      }
    }
    return copies;
  }
}
