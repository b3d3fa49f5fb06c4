package org.vicinity.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Undirected edges in arrays, between small whole node ids. */
final class EdgeList {
  private final long[] sources;
  private final long[] destinations;
  private final double @Nullable [] weights;

  EdgeList(long[] sources, long[] destinations, double @Nullable [] weights) {
    this.sources = sources;
    this.destinations = destinations;
    this.weights = weights;
  }

  /** The made-up length of a road, for networks that come without any. */
  private static double roadWeight(long source, long destination) {
    return (double) (1 + (31 * source + 17 * destination) % 100);
  }

  EdgeList withRoadWeights() {
    return new EdgeList(
        sources,
        destinations,
        IntStream.range(0, size())
            .mapToDouble(e -> roadWeight(sources[e], destinations[e]))
            .toArray());
  }

  EdgeList filter(IntPredicate keep) {
    int[] kept = IntStream.range(0, size()).filter(keep).toArray();
    return new EdgeList(
        IntStream.of(kept).mapToLong(this::source).toArray(),
        IntStream.of(kept).mapToLong(this::destination).toArray(),
        weights == null ? null : IntStream.of(kept).mapToDouble(this::weight).toArray());
  }

  int size() {
    return sources.length;
  }

  int source(int edge) {
    return (int) sources[edge];
  }

  int destination(int edge) {
    return (int) destinations[edge];
  }

  double weight(int edge) {
    return weights == null ? 1 : weights[edge];
  }

  /** One more than the highest id. */
  int idLimit() {
    return Math.toIntExact(ends().max().orElseThrow() + 1);
  }

  /** Every node once, in a seeded random order. */
  List<Integer> shuffledNodes() {
    List<Integer> nodes = new ArrayList<>(ends().mapToObj(Math::toIntExact).distinct().toList());
    Collections.shuffle(nodes, new Random(1));
    return nodes;
  }

  Path write(Path file) throws IOException {
    if (weights == null) {
      return Csv.write(
          file, List.of("src", "dst"), size(), e -> List.of(source(e), destination(e)));
    }
    return Csv.write(
        file,
        List.of("src", "dst", "weight"),
        size(),
        e -> List.of(source(e), destination(e), weight(e)));
  }

  private LongStream ends() {
    return LongStream.concat(LongStream.of(sources), LongStream.of(destinations));
  }
}
