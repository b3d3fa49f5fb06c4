package org.vicinity.spark;

import static java.util.stream.Collectors.joining;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.vicinity.udf.triangles.Triangle;

/** The best triangles found so far, in the order of the answer. */
@DefaultSerializer(JavaSerializer.class)
record Ranking(List<Entry> entries) implements Serializable {
  static final Ranking EMPTY = new Ranking(List.of());

  /** An entry with its corners, and later its row of the answer. */
  private static final int BYTES_PER_ENTRY = 600;

  private static final Comparator<Entry> ORDER =
      Comparator.comparingDouble(Entry::perimeter)
          .thenComparing(entry -> entry.first().id(), PointBlock::compareIds)
          .thenComparing(entry -> entry.second().id(), PointBlock::compareIds)
          .thenComparing(entry -> entry.third().id(), PointBlock::compareIds);

  record Corner(Object id, double x, double y) implements Serializable {}

  /** A triangle whose corners are in the order of their ids. */
  record Entry(Corner first, Corner second, Corner third, double perimeter)
      implements Serializable {
    String wkt() {
      return Stream.of(first, second, third, first)
          .map(corner -> allDigits(corner.x()) + " " + allDigits(corner.y()))
          .collect(joining(", ", "POLYGON ((", "))"));
    }

    private static String allDigits(double value) {
      return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
  }

  /** Takes triangles that are in order, and the block whose codes they have for ids. */
  static Ranking of(List<Triangle> triangles, PointBlock block) {
    requireRoom(triangles.size());
    return new Ranking(
        triangles.stream()
            .map(
                t ->
                    new Entry(
                        new Corner(block.idOfCode(t.id1()), t.x1(), t.y1()),
                        new Corner(block.idOfCode(t.id2()), t.x2(), t.y2()),
                        new Corner(block.idOfCode(t.id3()), t.x3(), t.y3()),
                        t.perimeter()))
            .toList());
  }

  /** The best k of two rankings that share no triangle. */
  Ranking merge(Ranking other, long k) {
    requireRoom(Math.min(k, (long) entries.size() + other.entries.size()));
    return new Ranking(
        Stream.concat(entries.stream(), other.entries.stream()).sorted(ORDER).limit(k).toList());
  }

  /** The perimeter of the k-th triangle; infinite if there are fewer. */
  double bound(long k) {
    return entries.size() < k ? Double.POSITIVE_INFINITY : entries.get((int) k - 1).perimeter();
  }

  private static void requireRoom(long entries) {
    Tasks.budget()
        .requireBytes(
            entries * BYTES_PER_ENTRY,
            "The list of triangles",
            "Use a smaller k or a smaller radius.");
  }
}
