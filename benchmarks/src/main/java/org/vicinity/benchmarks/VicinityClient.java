package org.vicinity.benchmarks;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** Our own database, through its JDBC driver. */
final class VicinityClient extends SqlClient {
  private int filters;

  /** Runs a prepared query and reads all its rows. */
  interface Reading<T> {
    T read(PreparedStatement query) throws SQLException;
  }

  private VicinityClient(String url) throws SQLException {
    super(url);
  }

  static VicinityClient inMemory() throws SQLException {
    return new VicinityClient("jdbc:vicinity:mem:");
  }

  static VicinityClient onDisk(Path path) throws SQLException {
    return new VicinityClient("jdbc:vicinity:" + path);
  }

  void load(String table, Path csv) throws SQLException {
    execute(
        "CREATE TABLE %s AS SELECT * FROM READ_FILE('%s')"
            .formatted(table, csv.toString().replace("'", "''")));
  }

  /**
   * All rows of a table whose ids are positive, behind a filter that no query has used. No cached
   * index serves it, and no rows need loading again.
   */
  String unseen(String table) {
    return "(SELECT * FROM %s WHERE id > -%d)".formatted(table, ++filters);
  }

  /** Times a query that must scan its input and build an index, and checks that it did. */
  <T> T timeFirst(Timings timings, PreparedStatement query, Reading<T> reading) throws Exception {
    List<String> before = indexes();
    T answer = timings.time(() -> reading.read(query));
    Agreement.require(!before.containsAll(indexes()), "A first query built no index");
    return answer;
  }

  /** Prepares {@code KNN_CT} on a table of edges. */
  RankedNodes.Search knn(String table) throws SQLException {
    PreparedStatement query =
        prepare("SELECT node, distance FROM KNN_CT(TABLE %s, ?, ?)".formatted(table));
    return (start, k) -> RankedNodes.read(query, k, start, k);
  }

  private List<String> indexes() throws SQLException {
    return rows(
        "SELECT kind, source, builds FROM SYS.INDEXES",
        row -> row.getString(1) + row.getString(2) + row.getLong(3));
  }
}
