package org.vicinity.benchmarks;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The public data sets, or their stand-ins, in a folder. */
record Datasets(Path folder) {
  static final String GEONAMES = "points/geonames";
  static final String CHICAGO = "points/chicago_2019";
  static final String UBER = "points/uber_2014";
  static final String FACEBOOK = "graphs/facebook_artist";
  static final String NEW_YORK = "graphs/new_york_roads";

  Path file(String name) {
    return folder.resolve(name + ".csv.gz").toAbsolutePath();
  }

  List<Path> missing() {
    return Stream.of(GEONAMES, CHICAGO, UBER, FACEBOOK, NEW_YORK)
        .map(this::file)
        .filter(Files::notExists)
        .toList();
  }

  /** Writes a data set into a folder as plain CSV. */
  Path unpack(String name, Path into) throws IOException {
    Path csv = into.resolve(Path.of(name + ".csv").getFileName());
    try (InputStream bytes = new GZIPInputStream(Files.newInputStream(file(name)))) {
      Files.copy(bytes, csv);
    }
    return csv;
  }

  /** Seeded random geonames places plus Gaussian noise of 0.01 degrees, as x and y. */
  Path writeNoisyTowns(int count, Path csv) throws IOException {
    DoubleArrayList xs = new DoubleArrayList();
    DoubleArrayList ys = new DoubleArrayList();
    Csv.read(
        file(GEONAMES),
        row -> {
          xs.add(Double.parseDouble(row.getField("longitude")));
          ys.add(Double.parseDouble(row.getField("latitude")));
        });
    SplittableRandom random = new SplittableRandom(count);
    return Csv.write(
        csv,
        List.of("id", "x", "y"),
        count,
        row -> {
          int town = random.nextInt(xs.size());
          return List.of(
              row + 1,
              random.nextGaussian(xs.getDouble(town), 0.01),
              random.nextGaussian(ys.getDouble(town), 0.01));
        });
  }

  EdgeList graph(String name) throws IOException {
    LongArrayList sources = new LongArrayList();
    LongArrayList destinations = new LongArrayList();
    Csv.read(
        file(name),
        row -> {
          sources.add(Long.parseLong(row.getField("src")));
          destinations.add(Long.parseLong(row.getField("dst")));
        });
    return new EdgeList(sources.toLongArray(), destinations.toLongArray(), null);
  }
}
