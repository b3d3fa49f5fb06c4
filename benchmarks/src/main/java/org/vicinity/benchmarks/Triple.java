package org.vicinity.benchmarks;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** A triangle as every system can report it. */
record Triple(long id1, long id2, long id3, double perimeter) {
  static List<Triple> read(PreparedStatement query, Object... parameters) throws SQLException {
    return SqlClient.rows(query, Triple::at, parameters);
  }

  static Triple at(ResultSet row) throws SQLException {
    return new Triple(row.getLong(1), row.getLong(2), row.getLong(3), row.getDouble(4));
  }
}
