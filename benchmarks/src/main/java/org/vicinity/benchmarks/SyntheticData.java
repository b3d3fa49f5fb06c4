package org.vicinity.benchmarks;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Small seeded stand-ins for the public data sets. */
final class SyntheticData {
  private static final int STAND_IN_ROWS = 3000;

  private SyntheticData() {}

  /** Every node has an edge, and the other ends favour low ranks, so degrees follow a power law. */
  private static EdgeList socialGraph(int nodes, int edges) {
    SplittableRandom random = new SplittableRandom(nodes);
    // Ids are shuffled so that they say nothing about degree.
    int[] idOfRank = IntArrays.shuffle(IntStream.range(0, nodes).toArray(), new Random(nodes));
    long[] sources = new long[edges];
    long[] destinations = new long[edges];
    for (int edge = 0; edge < edges; edge++) {
      sources[edge] = idOfRank[edge < nodes ? edge : skewed(random, nodes)];
      destinations[edge] = idOfRank[skewed(random, nodes)];
    }
    return new EdgeList(sources, destinations, null);
  }

  /** Writes files with the names and columns that the benchmarks read. */
  static void writeStandIns(Datasets data) throws IOException {
    for (String name : List.of(Datasets.GEONAMES, Datasets.CHICAGO, Datasets.UBER)) {
      writeCity(data.file(name), new SplittableRandom(name.hashCode()));
    }
    socialGraph(2000, 8000).write(data.file(Datasets.FACEBOOK));
    streets(45).write(data.file(Datasets.NEW_YORK));
  }

  /** Coordinates are rounded, as geocoded ones are, so some points coincide. */
  private static void writeCity(Path file, SplittableRandom random) throws IOException {
    List<String> header =
        List.of("id", "longitude", "latitude", "x_ft", "y_ft", "pickup_time", "primary_type");
    Csv.write(
        file,
        header,
        STAND_IN_ROWS,
        row -> {
          long east = Math.round(random.nextGaussian(0, 100));
          long north = Math.round(random.nextGaussian(0, 100));
          return List.of(
              row + 1,
              BigDecimal.valueOf(-740_000 + 3 * east, 4),
              BigDecimal.valueOf(407_500 + 3 * north, 4),
              82 * east,
              110 * north,
              "2014-04-01 %02d:%02d:00".formatted(row * 24 / STAND_IN_ROWS, row % 60),
              "kind " + skewed(random, 8));
        });
  }

  /** A square grid that lacks a quarter of its streets, which leaves dead ends and islands. */
  private static EdgeList streets(int side) {
    SplittableRandom random = new SplittableRandom(side);
    long[] sources = LongStream.range(0, 2L * side * side).map(edge -> edge / 2).toArray();
    long[] destinations =
        IntStream.range(0, sources.length)
            .mapToLong(edge -> sources[edge] + (edge % 2 == 0 ? 1 : side))
            .toArray();
    return new EdgeList(sources, destinations, null).filter(edge -> random.nextInt(4) > 0);
  }

  private static int skewed(SplittableRandom random, int limit) {
    double uniform = random.nextDouble();
    return (int) (limit * uniform * uniform);
  }
}
