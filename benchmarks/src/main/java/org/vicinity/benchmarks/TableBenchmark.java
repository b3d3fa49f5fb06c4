package org.vicinity.benchmarks;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Loading, querying and changing a table of Uber pickups, against DuckDB. */
final class TableBenchmark {
  private static final String PEER = "DuckDB";
  private static final String TOTALS =
      """
      SELECT COUNT(*), SUM(CAST(id AS BIGINT)), SUM(latitude), SUM(longitude),
        MIN(pickup_time), MAX(pickup_time) FROM u""";
  private static final String RANGE =
      """
      SELECT COUNT(*) FROM u
      WHERE latitude BETWEEN 40.70 AND 40.75 AND longitude BETWEEN -74.0 AND -73.95""";
  private static final String BY_HOUR =
      """
      SELECT EXTRACT(HOUR FROM pickup_time), COUNT(*) FROM u
      GROUP BY EXTRACT(HOUR FROM pickup_time) ORDER BY 1""";
  private static final String NORTHERNMOST = "SELECT * FROM u ORDER BY latitude DESC, id LIMIT 10";
  private static final String BY_ID =
      "SELECT COUNT(*), SUM(v.latitude) FROM u JOIN v ON u.id = v.id";
  private static final String JOINED_BACK =
      """
      SELECT t.seq, a.pickup_time, b.pickup_time, c.pickup_time
      FROM %s t JOIN u a ON a.id = t.id1 JOIN u b ON b.id = t.id2 JOIN u c ON c.id = t.id3
      ORDER BY t.seq""";

  private final Bench bench;

  TableBenchmark(Bench bench) {
    this.bench = bench;
  }

  void run() throws Exception {
    Path csv = bench.data.unpack(Datasets.UBER, bench.scratch);
    Rounds rounds = bench.size.rounds(4, 7);
    Loading ours = Loading.measure(bench, rounds, VicinityClient::new, csv);
    Loading theirs = Loading.measure(bench, rounds, path -> new DuckDb(bench, path), csv);
    try (SqlClient db = new VicinityClient(ours.database());
        SqlClient duckDb = new DuckDb(bench, theirs.database())) {
      Agreement.sameRows("the loaded table", duckDb.values(TOTALS), db.values(TOTALS));
      String load = "Load 1.9 million pickups from CSV";
      bench.add(ReportRow.times(load, ours.timings(), PEER, theirs.timings()).atMost(4).inReadme());
      bench.add(ReportRow.sizes("The file's size", ours.bytes(), PEER, theirs.bytes()).atMost(1.5));
      queries(db, duckDb);
      writes(db, duckDb);
    }
  }

  private void queries(SqlClient db, SqlClient duckDb) throws Exception {
    bench.add(query("Count those in a range of coordinates", db, duckDb, RANGE).atMost(5));
    bench.add(query("Count them by hour", db, duckDb, BY_HOUR).atMost(15).inReadme());
    bench.add(query("The ten northernmost", db, duckDb, NORTHERNMOST).atMost(10));

    String copy = "CREATE TABLE v AS SELECT * FROM u";
    db.execute(copy);
    duckDb.execute(copy);
    bench.add(query("Join them to a copy by id", db, duckDb, BY_ID).atMost(5));

    String work = "Their top 100 triangles, joined back three times, index build left out";
    bench.add(joinedBack(work, db, duckDb, "").atMost(2));
    bench.add(
        joinedBack("The same, of distinct locations", db, duckDb, ", distinct_locations => TRUE")
            .atMost(2));
  }

  private ReportRow joinedBack(String work, SqlClient db, SqlClient duckDb, String options)
      throws Exception {
    String call = "TOP_K_TRIANGLES(TABLE u, k => 100%s)".formatted(options);
    duckDb.execute(
        "CREATE OR REPLACE TABLE triangles (seq BIGINT, id1 BIGINT, id2 BIGINT, id3 BIGINT)");
    try (PreparedStatement insert = duckDb.prepare("INSERT INTO triangles VALUES (?, ?, ?, ?)")) {
      for (List<Object> row : db.values("SELECT seq, id1, id2, id3 FROM " + call)) {
        SqlClient.bind(insert, row.toArray()).executeUpdate();
      }
    }
    String joinsAlone = JOINED_BACK.formatted("triangles");
    List<List<Object>> expected = duckDb.values(joinsAlone);
    return ReportRow.times(
        work,
        bench.time(db, JOINED_BACK.formatted(call), expected),
        "DuckDB, the joins alone",
        bench.time(duckDb, joinsAlone, expected));
  }

  private ReportRow query(String work, SqlClient db, SqlClient duckDb, String sql)
      throws Exception {
    List<List<Object>> expected = duckDb.values(sql);
    return ReportRow.times(
        work, bench.time(db, sql, expected), PEER, bench.time(duckDb, sql, expected));
  }

  /** Both make the same writes, so that the rows they wrote can be compared. */
  private void writes(SqlClient db, SqlClient duckDb) throws Exception {
    long rows = Long.parseLong(db.text("SELECT MAX(id) FROM u"));
    Rounds rounds = bench.size.rounds(1000, 301);
    int count = rounds.warmUps() + rounds.timed();

    String insert =
        "INSERT INTO u (id, pickup_time, latitude, longitude)"
            + " VALUES (?, TIMESTAMP '2014-07-01 00:00:00', 0, -74)";
    long[] newIds = LongStream.rangeClosed(rows + 1, rows + count).toArray();
    bench.add(write("Insert one row", db, duckDb, insert, newIds, rounds.warmUps()));

    String update = "UPDATE u SET latitude = latitude - 100 WHERE id = ?";
    long[] oldIds = new SplittableRandom(1).longs(count, 1, rows + 1).toArray();
    bench.add(write("Update one row by id", db, duckDb, update, oldIds, rounds.warmUps()));

    String written =
        "SELECT id, pickup_time, latitude, longitude FROM u WHERE latitude <= 0 ORDER BY id";
    Agreement.sameRows("the written rows", duckDb.values(written), db.values(written));
    Agreement.sameRows("the changed table", duckDb.values(TOTALS), db.values(TOTALS));
  }

  private static ReportRow write(
      String work, SqlClient db, SqlClient duckDb, String sql, long[] ids, int warmUps)
      throws Exception {
    return ReportRow.times(
        work, timeWrites(db, sql, ids, warmUps), PEER, timeWrites(duckDb, sql, ids, warmUps));
  }

  private static Timings timeWrites(SqlClient db, String sql, long[] ids, int warmUps)
      throws Exception {
    Timings timings = new Timings();
    try (PreparedStatement write = db.prepare(sql)) {
      for (int i = 0; i < ids.length; i++) {
        write.setLong(1, ids[i]);
        Timings clock = i < warmUps ? new Timings() : timings;
        Agreement.same("the count of " + sql, 1, clock.time(write::executeUpdate));
      }
    }
    return timings;
  }
}
