package org.vicinity.benchmarks;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vicinity.udf.colocation.FeatureList;

/**
 * Mines co-locations in DuckDB, a size at a time. The instances of one size are joined on their
 * common prefix to give the next, and only for candidates whose sub-patterns are all prevalent.
 *
 * <p>A pattern is a bit set of features. An instance lists its ids in the order of their features,
 * and carries its last point's feature and coordinates, so that the one new edge needs no join.
 */
final class DuckDbMiner {
  private static final String PAIR =
      """
      (1::BIGINT << a.feature) | (1::BIGINT << b.feature) AS pattern,
      if(a.feature < b.feature, a.id, b.id) AS id1, if(a.feature < b.feature, b.id, a.id) AS id2,
      greatest(a.feature, b.feature) AS feature,
      if(a.feature < b.feature, b.x, a.x) AS x, if(a.feature < b.feature, b.y, a.y) AS y""";

  private static final String EXTEND =
      """
      WITH kept AS (SELECT * FROM instances{size} WHERE pattern IN (SELECT unnest({prevalent})))
      SELECT p.pattern | q.pattern AS pattern, {ids}, q.id{size} AS id{next}, q.feature, q.x, q.y
      FROM kept p JOIN kept q ON {prefix} AND p.feature < q.feature
      WHERE (p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y) <= {reach}
        AND (p.pattern | q.pattern) IN (SELECT unnest({candidates}))""";

  private final DuckDb db;
  private final List<String> names;
  private final List<Long> totals;
  private final long maxId;

  /** Mines the table {@code crimes}, once it is copied with numbers for its features. */
  DuckDbMiner(DuckDb db) throws SQLException {
    String located = " FROM crimes WHERE x_ft IS NOT NULL AND y_ft IS NOT NULL";
    db.execute(
        "CREATE TABLE points AS SELECT id::INTEGER AS id, x_ft::DOUBLE AS x, y_ft::DOUBLE AS y,"
            + " (dense_rank() OVER (ORDER BY primary_type) - 1)::INTEGER AS feature"
            + located);
    this.db = db;
    this.names =
        db.rows("SELECT DISTINCT primary_type" + located + " ORDER BY 1", row -> row.getString(1));
    Agreement.require(names.size() < Long.SIZE, "A pattern must fit in a BIGINT");
    this.totals =
        db.rows(
            "SELECT count(*) FROM points GROUP BY feature ORDER BY feature", row -> row.getLong(1));
    this.maxId = Long.parseLong(db.text("SELECT max(id) FROM points"));
  }

  Map<String, Double> mine(double radius, double minPrevalence, int maxSize) throws SQLException {
    Map<String, Double> found = new TreeMap<>();
    String instances = DuckDb.nearPairs("points", radius, PAIR) + " AND a.feature <> b.feature";
    for (int size = 2; size <= maxSize; size++) {
      // Nothing joins the largest instances, so they are counted as they stream by.
      String kind = size < maxSize ? "TABLE" : "VIEW";
      db.execute("CREATE OR REPLACE TEMP %s instances%d AS %s".formatted(kind, size, instances));
      Map<Long, Double> prevalent = participation(size);
      prevalent.values().removeIf(index -> index < minPrevalence);
      prevalent.forEach(
          (pattern, index) ->
              found.put(
                  FeatureList.format(features(pattern).mapToObj(names::get).toList()), index));
      List<Long> candidates = candidates(prevalent.keySet());
      if (candidates.isEmpty()) {
        break;
      }
      instances =
          EXTEND
              .replace("{size}", Integer.toString(size))
              .replace("{next}", Integer.toString(size + 1))
              .replace("{ids}", each(size, "p.id#", ", "))
              .replace("{prefix}", each(size - 1, "p.id# = q.id#", " AND "))
              .replace("{reach}", radius * radius + "::DOUBLE")
              .replace("{prevalent}", prevalent.keySet().toString())
              .replace("{candidates}", candidates.toString());
    }
    return found;
  }

  /** Counts distinct points in bit strings, which needs no hash table of ids. */
  private Map<Long, Double> participation(int size) throws SQLException {
    String counts = each(size, "bit_count(bitstring_agg(id#, 0, " + maxId + "))", ", ");
    String sql = "SELECT pattern, %s FROM instances%d GROUP BY pattern".formatted(counts, size);
    Map<Long, Double> indexes = new HashMap<>();
    db.rows(sql, this::indexAt).forEach(entry -> indexes.put(entry.getKey(), entry.getValue()));
    return indexes;
  }

  private Map.Entry<Long, Double> indexAt(ResultSet row) throws SQLException {
    long pattern = row.getLong(1);
    double index = 1;
    int column = 2;
    for (int feature : features(pattern).toArray()) {
      index = Math.min(index, row.getDouble(column++) / totals.get(feature));
    }
    return Map.entry(pattern, index);
  }

  private List<Long> candidates(Set<Long> prevalent) {
    List<Long> candidates = new ArrayList<>();
    for (long pattern : prevalent) {
      for (int added = Long.SIZE - Long.numberOfLeadingZeros(pattern);
          added < names.size();
          added++) {
        long candidate = pattern | 1L << added;
        if (features(pattern).allMatch(dropped -> prevalent.contains(candidate ^ 1L << dropped))) {
          candidates.add(candidate);
        }
      }
    }
    return candidates;
  }

  private IntStream features(long pattern) {
    return IntStream.range(0, names.size()).filter(feature -> (pattern >> feature & 1) == 1);
  }

  /** Repeats a template with 1 to {@code count} in place of its {@code #}. */
  private static String each(int count, String template, String separator) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> template.replace("#", Integer.toString(i)))
        .collect(Collectors.joining(separator));
  }
}
