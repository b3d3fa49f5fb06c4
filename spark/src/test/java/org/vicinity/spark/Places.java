package org.vicinity.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.colocation.ColocationAlgorithm;
import org.vicinity.udf.colocation.ColocationIndex;
import org.vicinity.udf.colocation.FeatureList;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;
import org.vicinity.udf.triangles.Triangle;
import org.vicinity.udf.triangles.TriangleIndex;

/** Points with features, and the answers that the single-machine operators give for them. */
record Places(Metric metric, List<Place> all) {
  private static final List<String> FEATURES =
      List.of("bar", "café", "a, \"b\"", " padded", "NA", "rare");

  /** The id is a Long or a String. */
  record Place(Object id, double x, double y, String feature) {}

  /** Ids are in no order, and some are negative. */
  static Places random(Metric metric, int count, long seed, Function<Random, double[]> location) {
    Random random = new Random(seed);
    List<Long> ids = new ArrayList<>(LongStream.range(-9, count - 9).boxed().toList());
    Collections.shuffle(ids, random);
    List<Place> places = new ArrayList<>();
    for (long id : ids) {
      double[] at = location.apply(random);
      int feature =
          random.nextInt(100) == 0 ? FEATURES.size() - 1 : random.nextInt(FEATURES.size() - 1);
      places.add(new Place(id, at[0], at[1], FEATURES.get(feature)));
    }
    return new Places(metric, places);
  }

  /** As text, 10 comes before 9. */
  Places withTextIds() {
    return new Places(
        metric, all.stream().map(p -> new Place("p" + p.id, p.x, p.y, p.feature)).toList());
  }

  Dataset<Row> table() {
    return LocalSpark.table(
        "id %s, %s, kind STRING"
            .formatted(
                hasTextIds() ? "STRING" : "BIGINT",
                metric == Metric.PLANE ? "x DOUBLE, y DOUBLE" : "lon DOUBLE, lat DOUBLE"),
        all.stream().map(p -> RowFactory.create(p.id, p.x, p.y, p.feature)).toList());
  }

  /** The rows of TOP_K_TRIANGLES without geom. */
  List<Row> triangles(long k, double radius, boolean distinctLocations) {
    List<Row> rows = new ArrayList<>();
    for (Triangle t :
        TriangleIndex.build(points(), distinctLocations, Budget.standard())
            .topK(k, radius, Budget.standard())) {
      rows.add(
          RowFactory.create(rows.size() + 1, id(t.id1()), id(t.id2()), id(t.id3()), t.perimeter()));
    }
    return rows;
  }

  List<Row> colocations(double radius, double minPrevalence, int maxSize) {
    List<String> names = all.stream().map(Place::feature).distinct().toList();
    int[] features = all.stream().mapToInt(p -> names.indexOf(p.feature)).toArray();
    return ColocationIndex.build(points(), features, names, Budget.standard())
        .mine(radius, minPrevalence, maxSize, ColocationAlgorithm.AUTO, Budget.standard())
        .stream()
        .map(
            c ->
                RowFactory.create(
                    FeatureList.format(c.features()), c.features().size(), c.participationIndex()))
        .toList();
  }

  private boolean hasTextIds() {
    return !all.isEmpty() && all.get(0).id instanceof String;
  }

  private Object id(long position) {
    return all.get((int) position).id;
  }

  private Points points() {
    IdOrder order =
        hasTextIds()
            ? (a, b) -> ((String) id(a)).compareTo((String) id(b))
            : (a, b) -> Long.compare((long) id(a), (long) id(b));
    return new Points(
        metric,
        order,
        LongStream.range(0, all.size()).toArray(),
        all.stream().mapToDouble(Place::x).toArray(),
        all.stream().mapToDouble(Place::y).toArray());
  }
}
