package org.vicinity.benchmarks;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;

/** Our own database, on disk, through its JDBC driver. */
final class VicinityClient extends Database {
  private int filters;

  VicinityClient(Path path) throws SQLException {
    super("jdbc:vicinity:" + path, "READ_FILE");
  }

  /** Makes a database that has one table, and closes it. */
  static Path create(Path path, String table, Path csv) throws SQLException {
    try (VicinityClient db = new VicinityClient(path)) {
      db.load(table, csv);
    }
    return path;
  }

  /**
   * All rows of a table whose ids are positive, behind a filter that no query has used. No cached
   * plan or index serves it.
   */
  String unseen(String table) {
    return "(SELECT * FROM %s WHERE id > -%d)".formatted(table, ++filters);
  }

  /** Times a query, and checks that it built an index and used none that was there before. */
  <T> T timeBuilding(Timings timings, Callable<T> query) throws Exception {
    Map<String, String> before = indexUses();
    T answer = timings.time(query);
    Map<String, String> after = indexUses();
    Agreement.require(after.keySet().retainAll(before.keySet()), "A first query built no index");
    Agreement.require(
        before.entrySet().containsAll(after.entrySet()), "A first query used a cached index");
    return answer;
  }

  /** Prepares {@code KNN_CT} on a table of edges. */
  RankedNodes.Search knn(String table) throws SQLException {
    PreparedStatement query =
        prepare("SELECT node, distance FROM KNN_CT(TABLE %s, ?, ?)".formatted(table));
    return (start, k) -> RankedNodes.read(query, k, start, k);
  }

  private Map<String, String> indexUses() throws SQLException {
    Map<String, String> uses = new HashMap<>();
    values("SELECT kind, source, builds, updates, hits FROM SYS.INDEXES")
        .forEach(row -> uses.put(row.subList(0, 2).toString(), row.toString()));
    return uses;
  }
}
