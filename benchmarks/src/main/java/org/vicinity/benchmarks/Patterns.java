package org.vicinity.benchmarks;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.vicinity.udf.colocation.Colocation;
import org.vicinity.udf.colocation.FeatureList;

/** Co-location patterns as every system can report them: participation index by feature list. */
final class Patterns {
  private Patterns() {}

  static Map<String, Double> of(List<Colocation> patterns) {
    Map<String, Double> indexes = new TreeMap<>();
    patterns.forEach(p -> indexes.put(name(p.features()), p.participationIndex()));
    return indexes;
  }

  static Map<String, Double> read(PreparedStatement query) throws SQLException {
    return SqlClient.rows(
            query,
            row -> Map.entry(row.getString("features"), row.getDouble("participation_index")))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  static String name(List<String> sortedFeatures) {
    return FeatureList.format(sortedFeatures);
  }
}
