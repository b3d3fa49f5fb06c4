package org.vicinity.udf.colocation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;

/** Co-location straight from its definition, over a list of rows that tests may change. */
record BruteForce(Metric metric, IdOrder order, List<Row> rows) {
  record Row(long id, double x, double y, String feature) {}

  ColocationIndex index() {
    List<String> names = new ArrayList<>(rows.stream().map(Row::feature).distinct().toList());
    names.add("a name that no point has");
    Points points =
        new Points(
            metric,
            order,
            rows.stream().mapToLong(Row::id).toArray(),
            rows.stream().mapToDouble(Row::x).toArray(),
            rows.stream().mapToDouble(Row::y).toArray());
    int[] features = rows.stream().mapToInt(row -> names.indexOf(row.feature())).toArray();
    return ColocationIndex.build(points, features, names, Budget.standard());
  }

  BruteForce copy() {
    return new BruteForce(metric, order, new ArrayList<>(rows));
  }

  List<String> names() {
    return rows.stream().map(Row::feature).distinct().sorted().toList();
  }

  double distance(Row a, Row b) {
    return metric.distance(a.x(), a.y(), b.x(), b.y());
  }

  List<Colocation> mine(double radius, double minPrevalence, int maxSize) {
    List<Colocation> found = new ArrayList<>();
    collect(List.of(), List.of(List.of()), radius, maxSize, found);
    return found.stream()
        .filter(row -> row.features().size() > 1 && row.participationIndex() >= minPrevalence)
        .sorted(
            Comparator.<Colocation>comparingInt(row -> row.features().size())
                .thenComparingDouble(row -> -row.participationIndex())
                .thenComparing(row -> FeatureList.format(row.features())))
        .toList();
  }

  List<List<Member>> instances(double radius, List<String> features) {
    List<List<Row>> cliques = List.of(List.of());
    for (String feature : features.stream().sorted().toList()) {
      cliques = extend(cliques, feature, radius);
    }
    return cliques.stream()
        .map(clique -> clique.stream().map(row -> new Member(row.feature(), row.id())).toList())
        .toList();
  }

  List<Member> members(double radius, List<String> features) {
    return instances(radius, features).stream()
        .flatMap(List::stream)
        .distinct()
        .sorted(Comparator.comparing(Member::feature).thenComparing(Member::id, order::compare))
        .toList();
  }

  /** Visits every pattern that has an instance, with no pruning by prevalence. */
  private void collect(
      List<String> pattern,
      List<List<Row>> cliques,
      double radius,
      int maxSize,
      List<Colocation> found) {
    double index = 1;
    for (int i = 0; i < pattern.size(); i++) {
      int position = i;
      long takingPart = cliques.stream().mapToLong(c -> c.get(position).id()).distinct().count();
      index = Math.min(index, (double) takingPart / rowsOf(pattern.get(i)).size());
    }
    found.add(new Colocation(pattern, index));
    for (String name : pattern.size() < maxSize ? names() : List.<String>of()) {
      if (pattern.isEmpty() || name.compareTo(pattern.get(pattern.size() - 1)) > 0) {
        List<List<Row>> larger = extend(cliques, name, radius);
        if (!larger.isEmpty()) {
          collect(plus(pattern, name), larger, radius, maxSize, found);
        }
      }
    }
  }

  private List<List<Row>> extend(List<List<Row>> cliques, String feature, double radius) {
    List<Row> candidates = rowsOf(feature);
    List<List<Row>> larger = new ArrayList<>();
    for (List<Row> clique : cliques) {
      for (Row row : candidates) {
        if (clique.stream().allMatch(member -> distance(member, row) <= radius)) {
          larger.add(plus(clique, row));
        }
      }
    }
    return larger;
  }

  private List<Row> rowsOf(String feature) {
    return rows.stream()
        .filter(row -> row.feature().equals(feature))
        .sorted(Comparator.comparing(Row::id, order::compare))
        .toList();
  }

  private static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
