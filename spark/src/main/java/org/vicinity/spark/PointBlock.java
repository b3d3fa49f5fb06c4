package org.vicinity.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;

/** Points in parallel arrays: the unit that is cached and shuffled. Immutable. */
@DefaultSerializer(JavaSerializer.class)
final class PointBlock implements Serializable {
  private static final long serialVersionUID = 1;

  /** The columns of a block, and the copies that a growing one makes of them. */
  private static final int BYTES_PER_POINT = 64;

  private static final int BYTES_PER_STRING = 48;

  private final double[] xs;
  private final double[] ys;

  // Each of these is empty or has a value for every point. Ids are numbers or texts, never both.
  private final long[] numberIds;
  private final String[] textIds;
  private final String[] features;

  private PointBlock(
      double[] xs, double[] ys, long[] numberIds, String[] textIds, String[] features) {
    this.xs = xs;
    this.ys = ys;
    this.numberIds = numberIds;
    this.textIds = textIds;
    this.features = features;
  }

  /** Orders two ids, both longs or both text, as Vicinity's SQL does. */
  static int compareIds(Object a, Object b) {
    return a instanceof String text ? text.compareTo((String) b) : Long.compare((Long) a, (Long) b);
  }

  int size() {
    return xs.length;
  }

  double x(int point) {
    return xs[point];
  }

  double y(int point) {
    return ys[point];
  }

  List<String> features() {
    return Arrays.asList(features);
  }

  /** A point's id, as a Long or a String. */
  Object id(int point) {
    return textIds.length > 0 ? textIds[point] : (Object) numberIds[point];
  }

  /** The id that {@link #points} knows by this code. */
  Object idOfCode(long code) {
    return textIds.length > 0 ? textIds[(int) code] : (Object) code;
  }

  /** The points for an operator. Unless ids are numbers, a point's code is its position. */
  Points points(Metric metric) {
    if (numberIds.length > 0) {
      return new Points(metric, numberIds, xs, ys);
    }
    IdOrder order =
        textIds.length > 0
            ? (a, b) -> textIds[(int) a].compareTo(textIds[(int) b])
            : IdOrder.NATURAL;
    return new Points(metric, order, LongStream.range(0, size()).toArray(), xs, ys);
  }

  PointBlock withoutIds() {
    return new PointBlock(xs, ys, new long[0], new String[0], features);
  }

  /** The lowest id that more than one point has. */
  Optional<Object> repeatedId() {
    long[] numbers = LongStream.of(numberIds).sorted().toArray();
    List<String> texts = Stream.of(textIds).sorted().toList();
    for (int i = 1; i < size(); i++) {
      if (texts.isEmpty() ? numbers[i] == numbers[i - 1] : texts.get(i).equals(texts.get(i - 1))) {
        return Optional.of(texts.isEmpty() ? (Object) numbers[i] : texts.get(i));
      }
    }
    return Optional.empty();
  }

  PointBlock filter(IntPredicate keeps) {
    Builder kept = new Builder();
    IntStream.range(0, size()).filter(keeps).forEach(point -> kept.add(this, point));
    return kept.build();
  }

  /** About the heap that it takes to collect these points into a larger block. */
  long bytes() {
    return (long) size() * BYTES_PER_POINT
        + Stream.of(textIds).mapToLong(id -> BYTES_PER_STRING + 2L * id.length()).sum();
  }

  /** Collects points that all have the same columns. */
  static final class Builder {
    private final DoubleArrayList xs = new DoubleArrayList();
    private final DoubleArrayList ys = new DoubleArrayList();
    private final LongArrayList numberIds = new LongArrayList();
    private final List<String> textIds = new ArrayList<>();
    private final List<String> features = new ArrayList<>();

    /** One instance of each name, which is then held and serialised once. */
    private final Map<String, String> featureNames = new HashMap<>();

    void add(double x, double y, Object id, @Nullable String feature) {
      xs.add(x);
      ys.add(y);
      if (id instanceof String text) {
        textIds.add(text);
      } else {
        numberIds.add((long) id);
      }
      if (feature != null) {
        addFeature(feature);
      }
    }

    void add(PointBlock block, int point) {
      xs.add(block.xs[point]);
      ys.add(block.ys[point]);
      if (block.numberIds.length > 0) {
        numberIds.add(block.numberIds[point]);
      }
      if (block.textIds.length > 0) {
        textIds.add(block.textIds[point]);
      }
      if (block.features.length > 0) {
        addFeature(block.features[point]);
      }
    }

    void addAll(PointBlock block) {
      for (int point = 0; point < block.size(); point++) {
        add(block, point);
      }
    }

    private void addFeature(String name) {
      features.add(featureNames.computeIfAbsent(name, first -> first));
    }

    PointBlock build() {
      return new PointBlock(
          xs.toDoubleArray(),
          ys.toDoubleArray(),
          numberIds.toLongArray(),
          textIds.toArray(String[]::new),
          features.toArray(String[]::new));
    }
  }
}
