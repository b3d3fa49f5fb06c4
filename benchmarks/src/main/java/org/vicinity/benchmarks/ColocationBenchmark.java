package org.vicinity.benchmarks;

import java.util.List;
import java.util.Map;
import org.vicinity.udf.colocation.Colocation;
import org.vicinity.udf.colocation.ColocationAlgorithm;
import org.vicinity.udf.colocation.ColocationIndex;

/** Mining Chicago's crimes against DuckDB, and what the cached index saves a second question. */
final class ColocationBenchmark {
  static final double MIN_PREVALENCE = 0.1;
  static final int MAX_SIZE = 4;
  static final double METRES = 300;

  private static final double FEET = 984;
  private static final String QUERY =
      """
      SELECT features, participation_index
      FROM COLOCATIONS(%s, radius => %s, min_prevalence => %s, max_size => %d,
        feature => 'primary_type'%s)""";

  private final Bench bench;
  private final int rows;

  ColocationBenchmark(Bench bench) {
    this.bench = bench;
    this.rows = bench.size.pick(2000, 30_000);
  }

  void run() throws Exception {
    throughJdbc();
    growRadius(bench.size.pick(1000, 20_000));
    raiseThreshold();
  }

  private void throughJdbc() throws Exception {
    String work = "Co-location, " + Figures.count(rows) + " Chicago rows: first query, JDBC";
    try (VicinityClient db = VicinityClient.inMemory()) {
      db.load("chicago", bench.data.file(Datasets.CHICAGO));
      db.execute("CREATE TABLE crimes AS SELECT * FROM chicago WHERE id <= " + rows);
      PointArrays inFeet = bench.data.chicagoInFeet(rows);
      Map<String, Double> expected = inFeet.mine(FEET, MIN_PREVALENCE, MAX_SIZE);
      Timings ours = firstQueries(db, FEET, ", x => 'x_ft', y => 'y_ft'", expected);
      bench.add(ReportRow.faster(work, ours, "DuckDB", duckDb(inFeet, expected), 40));

      Timings sphere =
          firstQueries(
              db, METRES, "", bench.data.chicago(rows).mine(METRES, MIN_PREVALENCE, MAX_SIZE));
      TextTable table = bench.table(work, "Coordinates", "Radius", "Time");
      table.add("Feet, in the plane", Figures.number(FEET) + " ft", ours);
      table.add("Degrees, on the sphere", Figures.number(METRES) + " m", sphere);
    }
  }

  private Timings firstQueries(
      VicinityClient db, double radius, String coordinates, Map<String, Double> expected)
      throws Exception {
    Rounds rounds = bench.rounds(15, 11);
    Timings timings = rounds.timings();
    for (int round = 0; round < rounds.total(); round++) {
      String sql =
          QUERY.formatted(db.unseen("crimes"), radius, MIN_PREVALENCE, MAX_SIZE, coordinates);
      Agreement.samePatterns(
          "patterns, through JDBC",
          expected,
          db.timeFirst(timings, db.prepare(sql), Patterns::read));
    }
    return timings;
  }

  private Timings duckDb(PointArrays places, Map<String, Double> ours) throws Exception {
    try (DuckDb db = new DuckDb(bench, places)) {
      DuckDbMiner miner = new DuckDbMiner(db, places.featureNames());
      return bench
          .rounds(1, 3)
          .time(
              () -> miner.mine(FEET, MIN_PREVALENCE, MAX_SIZE),
              theirs -> Agreement.samePatterns("patterns, against DuckDB", theirs, ours));
    }
  }

  private void growRadius(int count) throws Exception {
    PointArrays places = bench.data.chicago(count);
    Map<String, Double> expected = places.mine(500, MIN_PREVALENCE, 2);
    Rounds rounds = bench.rounds(15, 15);
    Timings whole = rounds.timings();
    Timings graphAlone = rounds.timings();
    Timings growth = rounds.timings();
    for (int round = 0; round < rounds.total(); round++) {
      whole.time(() -> prepared(places.colocationIndex(Bench.BUDGET), 500));
      ColocationIndex bare = places.colocationIndex(Bench.BUDGET);
      graphAlone.time(() -> prepared(bare, 500));
      ColocationIndex grown = prepared(places.colocationIndex(Bench.BUDGET), 400);
      growth.time(() -> prepared(grown, 500));
      List<Colocation> pairs =
          grown.mine(500, MIN_PREVALENCE, 2, ColocationAlgorithm.AUTO, Bench.BUDGET);
      Agreement.samePatterns("patterns, after growing the radius", expected, Patterns.of(pairs));
    }
    String work = "Radius from 400 to 500 m, " + Figures.count(count) + " Chicago rows";
    bench.add(ReportRow.within(work, growth, "index and graph at 500 m", whole, 0.5));
    bench.add(ReportRow.within(work, growth, "the graph alone at 500 m", graphAlone, 0.5));
  }

  private void raiseThreshold() throws Exception {
    PointArrays places = bench.data.chicago(rows);
    double raised = 2 * MIN_PREVALENCE;
    Map<String, Double> expected = places.mine(METRES, raised, MAX_SIZE);
    Rounds rounds = bench.rounds(10, 11);
    Timings mining = rounds.timings();
    Timings raising = rounds.timings();
    for (int round = 0; round < rounds.total(); round++) {
      ColocationIndex index = places.colocationIndex(Bench.BUDGET);
      mining.time(() -> mine(index, MIN_PREVALENCE));
      Agreement.samePatterns(
          "patterns, after raising the threshold",
          expected,
          Patterns.of(raising.time(() -> mine(index, raised))));
    }
    bench.add(
        ReportRow.faster(
            "Threshold from 0.1 to 0.2 on a mined table", raising, "mining", mining, 100));
  }

  private static List<Colocation> mine(ColocationIndex index, double minPrevalence) {
    return index.mine(METRES, minPrevalence, MAX_SIZE, ColocationAlgorithm.AUTO, Bench.BUDGET);
  }

  private static ColocationIndex prepared(ColocationIndex index, double radius) {
    index.prepare(radius, Bench.BUDGET);
    return index;
  }
}
