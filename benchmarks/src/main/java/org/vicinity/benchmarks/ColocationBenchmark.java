package org.vicinity.benchmarks;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Mining Chicago's crimes, against DuckDB. */
final class ColocationBenchmark {
  private static final double FEET = 984;
  private static final double MIN_PREVALENCE = 0.1;
  private static final int MAX_SIZE = 4;
  private static final String FIRST_ROWS =
      "CREATE TABLE crimes AS SELECT * FROM chicago WHERE id <= ";
  private static final String QUERY =
      """
      SELECT features, participation_index
      FROM COLOCATIONS(%s, radius => %s, min_prevalence => %s, max_size => %d,
        feature => 'primary_type', x => 'x_ft', y => 'y_ft')""";

  private ColocationBenchmark() {}

  static void run(Bench bench) throws Exception {
    Path csv = bench.data.file(Datasets.CHICAGO);
    String firstRows = FIRST_ROWS + bench.size.pick(2000, 30_000);
    try (VicinityClient db = new VicinityClient(bench.scratch.resolve("chicago"));
        DuckDb duckDb = new DuckDb(bench, bench.scratch.resolve("chicago.duckdb"))) {
      db.load("chicago", csv);
      db.execute(firstRows);
      duckDb.load("chicago", csv);
      duckDb.execute(firstRows);
      DuckDbMiner miner = new DuckDbMiner(duckDb);

      Map<String, Double> answer = mine(db, "TABLE crimes");
      Consumer<Map<String, Double>> check =
          actual -> Agreement.samePatterns("the patterns", answer, actual);
      Timings ours =
          bench
              .size
              .rounds(40, 21)
              .repeat(
                  clock ->
                      check.accept(db.timeBuilding(clock, () -> mine(db, db.unseen("crimes")))));
      Timings theirs =
          bench.size.rounds(1, 3).time(() -> miner.mine(FEET, MIN_PREVALENCE, MAX_SIZE), check);
      String work = "Co-locations of 30,000 crimes, index build included";
      bench.add(ReportRow.times(work, ours, "DuckDB", theirs).atMost(1.0 / 60).inReadme());
    }
  }

  private static Map<String, Double> mine(VicinityClient db, String input) throws SQLException {
    String sql = QUERY.formatted(input, FEET, MIN_PREVALENCE, MAX_SIZE);
    return db.rows(sql, row -> Map.entry(row.getString(1), row.getDouble(2))).stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
