package org.vicinity.udf.colocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.LocationTree;
import org.vicinity.udf.geometry.Points;

/** The points to mine, by feature and location. Features are numbered in name order. Immutable. */
final class Dataset {
  private static final int MOST_NAMES_IN_A_MESSAGE = 100;

  private final Locations locations;
  private final IdOrder idOrder;
  private final List<Feature> features = new ArrayList<>();
  private final List<String> names;
  private final int size;
  private final long bytes;

  /** Groups points whose locations are known. A name that no point has is dropped. */
  Dataset(
      Locations locations,
      IdOrder idOrder,
      long[] ids,
      int[] locationOfPoint,
      int[] featureOfPoint,
      List<String> featureNames) {
    int[] counts = new int[featureNames.size()];
    for (int feature : featureOfPoint) {
      counts[feature]++;
    }
    int[][] locationsOf = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    long[][] idsOf = Arrays.stream(counts).mapToObj(long[]::new).toArray(long[][]::new);
    int[] filled = new int[counts.length];
    for (int point : sortByLocation(locationOfPoint, locations.size())) {
      int feature = featureOfPoint[point];
      locationsOf[feature][filled[feature]] = locationOfPoint[point];
      idsOf[feature][filled[feature]++] = ids[point];
    }
    for (int feature = 0; feature < counts.length; feature++) {
      if (counts[feature] > 0) {
        features.add(new Feature(featureNames.get(feature), locationsOf[feature], idsOf[feature]));
      }
    }
    features.sort(Comparator.comparing(Feature::name));
    this.locations = locations;
    this.idOrder = idOrder;
    this.names = features.stream().map(Feature::name).toList();
    this.size = ids.length;
    this.bytes = locations.bytes() + features.stream().mapToLong(Feature::bytes).sum();
  }

  static Dataset of(Points points, int[] featureOfPoint, List<String> names, Budget budget) {
    budget.requireBytes(
        (long) Feature.OVERHEAD_BYTES * names.size(),
        "An index of " + names.size() + " features",
        "Give feature a column with fewer distinct values.");
    int[] locationOfPoint = new int[points.size()];
    LocationTree tree = LocationTree.build(points, locationOfPoint, budget);
    long[] ids = new long[points.size()];
    Arrays.setAll(ids, points::id);
    return new Dataset(
        new Locations(tree, List.of()),
        points.idOrder(),
        ids,
        locationOfPoint,
        featureOfPoint,
        names);
  }

  private static int[] sortByLocation(int[] locationOfPoint, int locationCount) {
    int[] next = new int[locationCount + 1];
    for (int location : locationOfPoint) {
      next[location + 1]++;
    }
    for (int location = 0; location < locationCount; location++) {
      next[location + 1] += next[location];
    }
    int[] sorted = new int[locationOfPoint.length];
    for (int point = 0; point < sorted.length; point++) {
      sorted[next[locationOfPoint[point]]++] = point;
    }
    return sorted;
  }

  Locations locations() {
    return locations;
  }

  IdOrder idOrder() {
    return idOrder;
  }

  List<String> names() {
    return names;
  }

  int featureCount() {
    return features.size();
  }

  Feature feature(int number) {
    return features.get(number);
  }

  Feature[] features(Pattern pattern) {
    Feature[] chosen = new Feature[pattern.size()];
    Arrays.setAll(chosen, position -> features.get(pattern.feature(position)));
    return chosen;
  }

  /** The number of points. */
  int size() {
    return size;
  }

  long bytes() {
    return bytes;
  }

  boolean holds(long id, Locations.Place place, String name) {
    int feature = Collections.binarySearch(names, name);
    int location = locations.find(place);
    return feature >= 0 && location >= 0 && features.get(feature).holds(location, id);
  }

  /** The pattern that a user means by two or more names, in any order. */
  Pattern pattern(List<String> given) {
    int[] numbers = given.stream().mapToInt(this::numberOf).sorted().toArray();
    if (numbers.length < 2 || Arrays.stream(numbers).distinct().count() < numbers.length) {
      throw Arguments.refusal(
          "features", "two or more names, none repeated", "'" + FeatureList.format(given) + "'");
    }
    return new Pattern(numbers);
  }

  private int numberOf(String name) {
    int number = Collections.binarySearch(names, name);
    if (number >= 0) {
      return number;
    }
    int shown = Math.min(names.size(), MOST_NAMES_IN_A_MESSAGE);
    String known =
        names.isEmpty()
            ? "There are no points"
            : "The features are: "
                + FeatureList.format(names.subList(0, shown))
                + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
    throw new VicinityException(
        SqlState.BAD_ARGUMENT,
        "Argument features names '%s', which no point has. %s".formatted(name, known));
  }
}
