package org.vicinity.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.vicinity.udf.Budget;
import org.vicinity.udf.colocation.ColocationAlgorithm;
import org.vicinity.udf.colocation.ColocationIndex;
import org.vicinity.udf.geometry.Points;
import org.vicinity.udf.triangles.TriangleIndex;

/** Points in arrays, each with a feature or all with none. */
final class PointArrays {
  private final Points points;
  private final int[] features;
  private final List<String> featureNames;

  /** Takes a feature for every point, or an empty list. */
  PointArrays(Points points, List<String> featureOfPoint) {
    List<String> names = featureOfPoint.stream().distinct().sorted().toList();
    this.points = points;
    this.featureNames = names;
    this.features =
        featureOfPoint.stream().mapToInt(name -> Collections.binarySearch(names, name)).toArray();
  }

  Points points() {
    return points;
  }

  /** Sorted. */
  List<String> featureNames() {
    return featureNames;
  }

  int featureOf(int point) {
    return features.length == 0 ? 0 : features[point];
  }

  ColocationIndex colocationIndex(Budget budget) {
    return ColocationIndex.build(points, features, featureNames, budget);
  }

  /** Mines from nothing, with the default algorithm. */
  Map<String, Double> mine(double radius, double minPrevalence, int maxSize) {
    return Patterns.of(
        colocationIndex(Bench.BUDGET)
            .mine(radius, minPrevalence, maxSize, ColocationAlgorithm.AUTO, Bench.BUDGET));
  }

  /** Builds an index, and asks it once. */
  List<Triple> triangles(int k, double radius, boolean distinctLocations) {
    return Triple.of(
        TriangleIndex.build(points, distinctLocations, Bench.BUDGET).topK(k, radius, Bench.BUDGET));
  }

  /** The points from one position up to another, without their features. */
  PointArrays slice(int from, int to) {
    return new PointArrays(
        new Points(
            points.metric(),
            IntStream.range(from, to).mapToLong(points::id).toArray(),
            IntStream.range(from, to).mapToDouble(points::x).toArray(),
            IntStream.range(from, to).mapToDouble(points::y).toArray()),
        List.of());
  }

  /** Writes the ids and coordinates. */
  Path write(Path file) throws IOException {
    return Csv.write(
        file,
        List.of("id", "x", "y"),
        points.size(),
        i -> List.of(points.id(i), points.x(i), points.y(i)));
  }
}
