package org.vicinity.udf.table;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The positions of the two columns that hold the ends of a table's edges. */
public record EdgeEnds(int source, int destination) {
  public static final List<String> SRC_NAMES = List.of("src", "source", "from", "u", "id1");
  public static final List<String> DST_NAMES = List.of("dst", "target", "to", "v", "id2");
  public static final List<String> WEIGHT_NAMES = List.of("weight", "cost", "length", "distance");

  /** The ends that options {@code src} and {@code dst} name or imply. */
  public static EdgeEnds find(ColumnFinder finder) {
    boolean named = finder.isNamed("src") || finder.isNamed("dst");
    // Names count in pairs, since a lone "source" or "to" is often an ordinary attribute.
    int[] pairs =
        IntStream.range(0, SRC_NAMES.size())
            .filter(
                i ->
                    finder.hasAny(List.of(SRC_NAMES.get(i)))
                        && finder.hasAny(List.of(DST_NAMES.get(i))))
            .toArray();
    List<String> sources =
        pairs.length == 0 ? SRC_NAMES : Arrays.stream(pairs).mapToObj(SRC_NAMES::get).toList();
    List<String> destinations =
        pairs.length == 0 ? DST_NAMES : Arrays.stream(pairs).mapToObj(DST_NAMES::get).toList();
    if (finder.columnCount() == 2) {
      OptionalInt source =
          named && !finder.isNamed("src") ? OptionalInt.empty() : finder.find("src", sources);
      OptionalInt destination =
          named && !finder.isNamed("dst") ? OptionalInt.empty() : finder.find("dst", destinations);
      int first = source.orElse(1 - destination.orElse(1));
      return new EdgeEnds(first, destination.orElse(1 - first));
    }
    if (!named && pairs.length == 0) {
      throw finder.refusal("No columns for the edges' ends were found", "src", "dst");
    }
    return new EdgeEnds(finder.require("src", sources), finder.require("dst", destinations));
  }

  /** The column that option {@code weight} names or implies; empty if every edge weighs 1. */
  public OptionalInt weight(ColumnFinder finder) {
    OptionalInt weight = finder.find("weight", WEIGHT_NAMES);
    if (weight.isPresent()
        && (weight.getAsInt() == source || weight.getAsInt() == destination)
        && !finder.isNamed("weight")) {
      throw finder.refusal("One of the edges' ends is named like a weight", "src", "dst");
    }
    return weight;
  }
}
