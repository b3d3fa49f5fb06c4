package org.vicinity.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.postgresql.PGConnection;

/** PostGIS and pgRouting, in a schema of their own that is dropped on closing. */
final class Postgres extends SqlClient {
  private static final String URL = System.getenv().getOrDefault("VICINITY_POSTGRES_URL", "");

  /** Searching the index once for each point, then joining pairs, beats the three-way join. */
  private static final String TRIANGLES =
      """
      WITH pairs AS MATERIALIZED (
        SELECT a.id AS low, b.id AS high, ST_Distance(a.geom, b.geom) AS side
        FROM points a JOIN points b ON a.id < b.id AND ST_DWithin(a.geom, b.geom, ?))
      SELECT ab.low, ab.high, bc.high, ab.side + bc.side + ac.side AS perimeter
      FROM pairs ab
      JOIN pairs bc ON bc.low = ab.high
      JOIN pairs ac ON ac.low = ab.low AND ac.high = bc.high
      ORDER BY perimeter, 1, 2, 3 LIMIT ?""";

  private static final String NEAREST =
      """
      SELECT node, agg_cost
      FROM pgr_drivingDistance('SELECT id, source, target, cost FROM edges', ?, ?, directed => false)
      ORDER BY agg_cost, node LIMIT ?""";

  private final String schema = "vicinity_benchmarks_" + ProcessHandle.current().pid();

  Postgres(Bench bench) throws SQLException {
    super(URL);
    execute(
        "CREATE EXTENSION IF NOT EXISTS pgrouting CASCADE",
        "CREATE SCHEMA " + schema,
        "SET search_path = " + schema + ", public",
        "SET work_mem = '512MB'",
        "SET maintenance_work_mem = '512MB'",
        "SET random_page_cost = 1.1",
        "SET jit = off");
    bench.uses("PostgreSQL " + connection.getMetaData().getDatabaseProductVersion());
    bench.uses("PostGIS " + text("SELECT postgis_lib_version()"));
    bench.uses("pgRouting " + text("SELECT pgr_version()"));
  }

  static boolean isAvailable() {
    return !URL.isEmpty();
  }

  /** Stores points in spatial order under a GiST index. */
  void loadPoints(Path csv) throws SQLException, IOException {
    execute("CREATE UNLOGGED TABLE loaded (id integer, x float8, y float8)");
    copy("loaded", csv);
    execute(
        "CREATE UNLOGGED TABLE points AS SELECT id, ST_Point(x, y) AS geom FROM loaded ORDER BY geom",
        "DROP TABLE loaded",
        "CREATE INDEX ON points USING gist (geom)",
        "VACUUM ANALYZE points");
  }

  List<Triple> triangles(int k, double radius) throws SQLException {
    try (PreparedStatement query = prepare(TRIANGLES)) {
      return Triple.read(query, radius, k);
    }
  }

  /**
   * Loads weighted edges. pgRouting searches to a distance and not to a count, so {@code oracle}
   * tells it the least distance that suffices.
   */
  RankedNodes.Search knn(Path csv, RankedNodes.Search oracle) throws SQLException, IOException {
    execute("CREATE UNLOGGED TABLE edges (id serial, source integer, target integer, cost float8)");
    copy("edges (source, target, cost)", csv);
    execute("VACUUM ANALYZE edges");
    PreparedStatement query = prepare(NEAREST);
    return (start, k) ->
        RankedNodes.read(query, k, start, oracle.nearest(start, k).lastDistance(), k);
  }

  private void copy(String target, Path csv) throws SQLException, IOException {
    try (InputStream rows = Files.newInputStream(csv)) {
      connection
          .unwrap(PGConnection.class)
          .getCopyAPI()
          .copyIn("COPY " + target + " FROM STDIN (FORMAT csv, HEADER)", rows);
    }
  }

  @Override
  public void close() throws SQLException {
    try (connection) {
      execute("DROP SCHEMA " + schema + " CASCADE");
    }
  }
}
