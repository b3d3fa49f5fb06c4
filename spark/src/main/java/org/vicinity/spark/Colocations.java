package org.vicinity.spark;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.Budget;
import org.vicinity.udf.colocation.ColocationAlgorithm;
import org.vicinity.udf.colocation.ColocationShard;
import org.vicinity.udf.colocation.FeatureList;
import org.vicinity.udf.geometry.Metric;
import scala.Tuple2;

/**
 * COLOCATIONS, one pattern size to a job. A tile with a halo of the radius holds every instance of
 * the points that it owns, so it can count those that take part. The counts are summed in a
 * shuffle, and only the prevalent patterns reach the driver, which broadcasts them for the next
 * size.
 *
 * <p>A pattern travels as its {@link FeatureList} text.
 */
record Colocations(Metric metric, double radius, double minPrevalence) implements Serializable {
  /** About what a pattern or a feature takes beside its text, as a map entry or a row. */
  private static final int BYTES_PER_PATTERN = 240;

  private static final String FEWER_PATTERNS = "Raise min_prevalence, or lower max_size or radius.";

  private static final StructType SCHEMA =
      new StructType()
          .add("features", DataTypes.StringType, false)
          .add("size", DataTypes.IntegerType, false)
          .add("participation_index", DataTypes.DoubleType, false);

  private static final Comparator<Tuple2<String, Double>> ORDER =
      Comparator.<Tuple2<String, Double>>comparingDouble(Tuple2::_2)
          .reversed()
          .thenComparing(Tuple2::_1);

  /**
   * What the tiles need to know for one size.
   *
   * @param totals the number of points of each feature
   * @param prevalent the patterns one size smaller; empty for pairs
   */
  @DefaultSerializer(JavaSerializer.class)
  private record Step(Map<String, Long> totals, List<List<String>> prevalent)
      implements Serializable {
    double participationIndex(String pattern, long[] takingPart) {
      List<String> features = FeatureList.parse(pattern);
      return IntStream.range(0, takingPart.length)
          .mapToDouble(i -> (double) takingPart[i] / requireNonNull(totals.get(features.get(i))))
          .min()
          .orElseThrow();
    }
  }

  static Dataset<Row> run(Call call) {
    double radius = Arguments.notNegative("radius", call.number("radius"));
    double minPrevalence = Arguments.share("min_prevalence", call.number("min_prevalence"));
    long maxSize = call.has("max_size") ? call.whole("max_size", 2) : Long.MAX_VALUE;
    if (call.choice("algorithm", ColocationAlgorithm.AUTO) != ColocationAlgorithm.AUTO) {
      call.warnings().accept("Spark mines with algorithm 'auto', which gives the same rows");
    }
    try (PointTable points = PointTable.load(call, true)) {
      List<Row> rows =
          new Colocations(points.metric(), radius, minPrevalence).mine(points, maxSize, call);
      return call.session().createDataFrame(rows, SCHEMA).coalesce(1);
    }
  }

  private List<Row> mine(PointTable points, long maxSize, Call call) {
    Map<String, Long> totals = featureTotals(points.blocks());
    Tiling tiling = TilingBuilder.build(metric, points.sample(), points.partitions(), radius);
    Tiles tiles = new Tiles(points.blocks().map(PointBlock::withoutIds), tiling.tiles(), tiling);
    call.progress().accept("Co-location: " + tiles.describe());

    List<Row> answer = new ArrayList<>();
    List<List<String>> prevalent = List.of();
    long bytes = 0;
    for (int size = 2; size <= maxSize && (size == 2 || prevalent.size() >= size); size++) {
      Broadcast<Step> step = call.context().broadcast(new Step(totals, prevalent));
      JavaPairRDD<String, Double> level = prevalentPatterns(tiles, step);
      bytes += bytesOf(level.keys());
      Budget.standard().requireBytes(bytes, "The list of patterns", FEWER_PATTERNS);
      List<Tuple2<String, Double>> found = level.collect().stream().sorted(ORDER).toList();
      step.unpersist(false);
      for (Tuple2<String, Double> pattern : found) {
        answer.add(RowFactory.create(pattern._1(), size, pattern._2()));
      }
      prevalent = found.stream().map(pattern -> FeatureList.parse(pattern._1())).toList();
      call.progress().accept("Prevalent patterns of size %d: %d".formatted(size, found.size()));
    }
    return answer;
  }

  private static Map<String, Long> featureTotals(JavaRDD<PointBlock> blocks) {
    JavaPairRDD<String, Long> totals =
        blocks
            .flatMapToPair(
                block ->
                    block.features().stream()
                        .collect(Collectors.groupingBy(name -> name, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue()))
                        .iterator())
            .reduceByKey(Long::sum);
    Budget.standard()
        .requireBytes(
            bytesOf(totals.keys()),
            "The list of features",
            "Give feature a column with fewer distinct values.");
    return new HashMap<>(totals.collectAsMap());
  }

  private JavaPairRDD<String, Double> prevalentPatterns(Tiles tiles, Broadcast<Step> step) {
    return JavaPairRDD.fromJavaRDD(tiles.flatMap(tile -> count(tile, step.value().prevalent())))
        .reduceByKey(Colocations::sum)
        .mapToPair(p -> new Tuple2<>(p._1(), step.value().participationIndex(p._1(), p._2())))
        .filter(pattern -> pattern._2() >= minPrevalence);
  }

  /** For each candidate, how many of the tile's own points of each feature take part. */
  private List<Tuple2<String, long[]>> count(Tiles.Tile tile, List<List<String>> prevalent) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    int[] featureOfPoint =
        tile.points().features().stream()
            .mapToInt(name -> numbers.computeIfAbsent(name, unused -> numbers.size()))
            .toArray();
    ColocationShard shard =
        new ColocationShard(
            tile.points().points(metric),
            featureOfPoint,
            List.copyOf(numbers.keySet()),
            position -> position < tile.owned(),
            radius,
            tile.budget());
    List<Tuple2<String, long[]>> counts = new ArrayList<>();
    BiConsumer<List<String>, long[]> keep =
        (features, takingPart) -> {
          String pattern = FeatureList.format(features);
          counts.add(new Tuple2<>(pattern, takingPart));
          tile.budget()
              .requireBytes(
                  counts.size() * bytesOf(pattern), "A tile's list of patterns", FEWER_PATTERNS);
        };
    if (prevalent.isEmpty()) {
      shard.countPairs(keep);
    } else {
      shard.countLarger(prevalent, keep);
    }
    return counts;
  }

  private static long[] sum(long[] a, long[] b) {
    return IntStream.range(0, a.length).mapToLong(i -> a[i] + b[i]).toArray();
  }

  /** What the driver would need for these, found without sending them there. */
  private static long bytesOf(JavaRDD<String> texts) {
    return texts.aggregate(0L, (bytes, text) -> bytes + bytesOf(text), Long::sum);
  }

  private static long bytesOf(String text) {
    return BYTES_PER_PATTERN + 8L * text.length();
  }
}
