package org.vicinity.benchmarks;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;

/** The public data sets, or their stand-ins, in a folder. */
record Datasets(Path folder) {
  static final String GEONAMES = "points/geonames";
  static final String CHICAGO = "points/chicago_2019";
  static final String LONDON = "points/london_2022";
  static final String UBER = "points/uber_2014";
  static final String FACEBOOK = "graphs/facebook_artist";
  static final String NEW_YORK = "graphs/new_york_roads";
  static final String FLORIDA = "graphs/florida_roads";

  private static final int ALL = Integer.MAX_VALUE;

  Path file(String name) {
    return folder.resolve(name + ".csv.gz").toAbsolutePath();
  }

  List<Path> missing() {
    return Stream.of(GEONAMES, CHICAGO, LONDON, UBER, FACEBOOK, NEW_YORK, FLORIDA)
        .map(this::file)
        .filter(Files::notExists)
        .toList();
  }

  /** Seeded random geonames places plus Gaussian noise of 0.01 degrees, in the plane. */
  PointArrays noisyTowns(int count) throws IOException {
    Points towns = places(GEONAMES, ALL, Metric.PLANE, "longitude", "latitude", null).points();
    SplittableRandom random = new SplittableRandom(count);
    double[] xs = new double[count];
    double[] ys = new double[count];
    for (int i = 0; i < count; i++) {
      int town = random.nextInt(towns.size());
      xs[i] = random.nextGaussian(towns.x(town), 0.01);
      ys[i] = random.nextGaussian(towns.y(town), 0.01);
    }
    return new PointArrays(
        new Points(Metric.PLANE, LongStream.rangeClosed(1, count).toArray(), xs, ys), List.of());
  }

  PointArrays chicago(int rows) throws IOException {
    return places(CHICAGO, rows, Metric.SPHERE, "longitude", "latitude", "primary_type");
  }

  PointArrays chicagoInFeet(int rows) throws IOException {
    return places(CHICAGO, rows, Metric.PLANE, "x_ft", "y_ft", "primary_type");
  }

  PointArrays london() throws IOException {
    return places(LONDON, ALL, Metric.SPHERE, "longitude", "latitude", "type");
  }

  PointArrays uber() throws IOException {
    return places(UBER, ALL, Metric.SPHERE, "longitude", "latitude", null);
  }

  EdgeList graph(String name) throws IOException {
    LongArrayList sources = new LongArrayList();
    LongArrayList destinations = new LongArrayList();
    Csv.read(
        file(name),
        ALL,
        row -> {
          sources.add(Long.parseLong(row.getField("src")));
          destinations.add(Long.parseLong(row.getField("dst")));
        });
    return new EdgeList(sources.toLongArray(), destinations.toLongArray(), null);
  }

  /** Those of the first rows that have coordinates. */
  private PointArrays places(
      String name, int rows, Metric metric, String x, String y, @Nullable String feature)
      throws IOException {
    LongArrayList ids = new LongArrayList();
    DoubleArrayList xs = new DoubleArrayList();
    DoubleArrayList ys = new DoubleArrayList();
    List<String> features = new ArrayList<>();
    Csv.read(
        file(name),
        rows,
        row -> {
          if (!row.getField(x).isEmpty() && !row.getField(y).isEmpty()) {
            ids.add(Long.parseLong(row.getField("id")));
            xs.add(Double.parseDouble(row.getField(x)));
            ys.add(Double.parseDouble(row.getField(y)));
            if (feature != null) {
              features.add(row.getField(feature));
            }
          }
        });
    return new PointArrays(
        new Points(metric, ids.toLongArray(), xs.toDoubleArray(), ys.toDoubleArray()), features);
  }
}
