package org.vicinity.benchmarks;

import java.sql.SQLException;
import java.util.List;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.vicinity.udf.geometry.Points;

/** DuckDB in memory, on all cores. It finds near pairs by an equi-join of grid cells. */
final class DuckDb extends SqlClient {
  /**
   * Joins each point of {@code source} to those in its own cell and in four of the eight around, so
   * that every pair within the radius appears once, as {@code a} and {@code b}.
   */
  private static final String NEAR_PAIRS =
      """
      WITH cells AS MATERIALIZED (
        SELECT *, (floor(x / {radius})::BIGINT * 4294967296) + floor(y / {radius})::BIGINT AS cell
        FROM {source}),
      probes AS (
        SELECT *, cell + step AS wanted
        FROM cells, (VALUES (0), (1), (4294967295), (4294967296), (4294967297)) steps (step))
      SELECT {columns}
      FROM probes a JOIN cells b ON b.cell = a.wanted
      WHERE (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) <= {radius} * {radius}
        AND (a.step <> 0 OR a.id < b.id)""";

  /** Two pairs that share their lowest id make a triangle, if the third side is short enough. */
  private static final String TRIANGLES =
      """
      WITH pairs AS MATERIALIZED (%s)
      SELECT p.low, p.high, q.high,
        p.side + q.side + sqrt((p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y)) AS perimeter
      FROM pairs p JOIN pairs q ON p.low = q.low AND p.high < q.high
      WHERE (p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y) <= %s::DOUBLE
      ORDER BY perimeter, 1, 2, 3 LIMIT %d""";

  private static final String SIDE =
      """
      least(a.id, b.id) AS low, greatest(a.id, b.id) AS high,
      if(a.id > b.id, a.x, b.x) AS x, if(a.id > b.id, a.y, b.y) AS y,
      sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)) AS side""";

  /** Opens a database whose table {@code points} holds these. */
  DuckDb(Bench bench, PointArrays places) throws SQLException {
    super("jdbc:duckdb:");
    bench.uses("DuckDB " + text("SELECT version()"));
    execute(
        "SET preserve_insertion_order = false",
        "CREATE TABLE points (id INTEGER, x DOUBLE, y DOUBLE, feature INTEGER)");
    Points points = places.points();
    try (DuckDBAppender rows =
        connection.unwrap(DuckDBConnection.class).createAppender("main", "points")) {
      for (int i = 0; i < points.size(); i++) {
        rows.beginRow()
            .append(Math.toIntExact(points.id(i)))
            .append(points.x(i))
            .append(points.y(i))
            .append(places.featureOf(i))
            .endRow();
      }
    }
  }

  static String nearPairs(String source, double radius, String columns) {
    return NEAR_PAIRS
        .replace("{source}", source)
        .replace("{radius}", radius + "::DOUBLE")
        .replace("{columns}", columns);
  }

  List<Triple> triangles(int k, double radius) throws SQLException {
    return rows(
        TRIANGLES.formatted(nearPairs("points", radius, SIDE), radius * radius, k), Triple::at);
  }
}
