package org.vicinity.cli.generated;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** A query's rows, in a form that does not depend on which database gave them. */
record Answer(List<List<Object>> rows) {
  static Answer of(Connection connection, GeneratedQueries.Query query) throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(60);
      ResultSet result = statement.executeQuery(query.sql());
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (Kind kind : query.columns()) {
          Object value = read(result, row.size() + 1, kind);
          row.add(result.wasNull() ? null : value);
        }
        rows.add(row);
      }
    }
    return new Answer(rows);
  }

  private static Object read(ResultSet result, int column, Kind kind) throws SQLException {
    return switch (kind) {
      case INT, DECIMAL, DOUBLE, INEXACT -> result.getDouble(column);
      case BOOLEAN -> result.getBoolean(column);
      default -> result.getString(column);
    };
  }

  /** Says how this differs from the right answer, if it does. */
  Optional<String> differenceFrom(Answer right, GeneratedQueries.Query query) {
    List<List<Object>> missing = new ArrayList<>(right.rows);
    List<List<Object>> extra = new ArrayList<>();
    for (List<Object> row : rows) {
      int candidates = query.ordered() ? Math.min(1, missing.size()) : missing.size();
      IntStream.range(0, candidates)
          .filter(i -> isSame(row, missing.get(i), query.columns()))
          .findFirst()
          .ifPresentOrElse(i -> missing.remove(i), () -> extra.add(row));
    }
    return missing.isEmpty() && extra.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "%d rows, not expected: %s; %d expected, not given: %s"
                .formatted(rows.size(), firstFew(extra), right.rows.size(), firstFew(missing)));
  }

  private static boolean isSame(List<Object> a, List<Object> b, List<Kind> kinds) {
    return IntStream.range(0, kinds.size())
        .allMatch(
            i ->
                (a.get(i) instanceof Double x && b.get(i) instanceof Double y)
                    ? Math.abs(x - y)
                        <= (kinds.get(i) == Kind.INEXACT ? 1e-6 * Math.max(1, Math.abs(y)) : 0)
                    : Objects.equals(a.get(i), b.get(i)));
  }

  private static List<List<Object>> firstFew(List<List<Object>> rows) {
    return rows.subList(0, Math.min(4, rows.size()));
  }
}
