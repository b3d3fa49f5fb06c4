package org.vicinity.benchmarks;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** DuckDB on disk, on all cores. It finds near pairs by an equi-join of grid cells. */
final class DuckDb extends Database {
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
      WHERE (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) <= {square}
        AND (a.step <> 0 OR a.id < b.id)""";

  /** Two pairs that share their lowest id make a triangle, if the third side is short enough. */
  private static final String TRIANGLES =
      """
      WITH pairs AS MATERIALIZED (%s)
      SELECT p.low, p.high, q.high,
        p.side + q.side + sqrt((p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y)) AS perimeter
      FROM pairs p JOIN pairs q ON p.low = q.low AND p.high < q.high
      WHERE (p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y) <= %s
      ORDER BY perimeter, 1, 2, 3 LIMIT %s""";

  private static final String SIDE =
      """
      least(a.id, b.id) AS low, greatest(a.id, b.id) AS high,
      if(a.id > b.id, a.x, b.x) AS x, if(a.id > b.id, a.y, b.y) AS y,
      sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)) AS side""";

  DuckDb(Bench bench, Path file) throws SQLException {
    super("jdbc:duckdb:" + file, "read_csv");
    bench.uses("DuckDB " + text("SELECT version()"));
    execute("SET preserve_insertion_order = false");
  }

  static String nearPairs(String source, double radius, String columns) {
    return NEAR_PAIRS
        .replace("{source}", source)
        .replace("{radius}", exactly(radius))
        .replace("{square}", exactly(largestSquare(radius)))
        .replace("{columns}", columns);
  }

  /** Finds the top triangles of the table {@code points}, keeping nothing. */
  List<Triple> triangles(int k, double radius) throws SQLException {
    String pairs = nearPairs("points", radius, SIDE);
    return rows(TRIANGLES.formatted(pairs, exactly(largestSquare(radius)), k), Triple::at);
  }

  /**
   * Stores the near pairs of {@code points} in order of length, so that a query skips the longer
   * ones. Returns a query for triangles, which takes k and a radius of up to {@code widest}.
   */
  PreparedStatement keepPairs(double widest) throws SQLException {
    execute(
        "CREATE TABLE kept AS %s ORDER BY side".formatted(nearPairs("points", widest, SIDE)),
        "CHECKPOINT");
    return prepare(TRIANGLES.formatted("SELECT * FROM kept WHERE side <= $2", "$2 * $2", "$1"));
  }

  /** Comparing squares with this gives what comparing their roots with the radius would. */
  private static double largestSquare(double radius) {
    double square = radius * radius;
    while (Math.sqrt(Math.nextUp(square)) <= radius) {
      square = Math.nextUp(square);
    }
    return square;
  }

  /** A bare number would be a decimal first, and could be rounded twice. */
  private static String exactly(double value) {
    return "'" + value + "'::DOUBLE";
  }
}
