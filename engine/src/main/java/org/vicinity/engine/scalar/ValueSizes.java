package org.vicinity.engine.scalar;

import java.util.Locale;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** How large one value may grow: to about a sixteenth of the heap. */
public final class ValueSizes {
  private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();
  private static final long MAX_BYTES = Math.min(HEAP_BYTES / 16, 1L << 30);

  /** What values are made of, and about what each part costs while a function works on it. */
  public enum Part {
    CHARACTERS("characters or bytes", 2),
    PARSED_CHARACTERS("characters of JSON or GML", 8),
    ELEMENTS("array elements", 64),
    POINTS("points", 128),
    CROSSINGS("pairs of segments that meet", 256);

    private final String words;
    private final int bytes;

    Part(String words, int bytes) {
      this.words = words;
      this.bytes = bytes;
    }

    long limit() {
      return MAX_BYTES / bytes;
    }

    /** The count is a double, so that a product cannot overflow. */
    public void require(double count) {
      if (count > limit()) {
        throw new VicinityException(
            SqlState.LIMIT_EXCEEDED,
            String.format(
                Locale.ROOT,
                "A function would make or use a value of more than %,d %s, the limit for a heap of %d MB."
                    + " Give it smaller arguments, or raise -Xmx",
                limit(),
                words,
                HEAP_BYTES >> 20));
      }
    }
  }

  private ValueSizes() {}

  /** The characters, bytes or points in a value, or in an array of them. Other values have none. */
  public static long of(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length();
    } else if (value instanceof Geometry geometry) {
      return geometry.getNumPoints();
    } else if (value instanceof ByteString bytes) {
      return bytes.length();
    } else if (value instanceof Object[] values) {
      long sum = 0;
      for (Object each : values) {
        sum += of(each);
      }
      return sum;
    }
    return 0;
  }

  static void requireFits(@Nullable Object value) {
    (value instanceof Geometry ? Part.POINTS : Part.CHARACTERS).require((double) of(value));
  }

  /** For functions that compare each part of one value with each of another, and cannot poll. */
  static void requireComparisons(double count, long limit) {
    if (count > limit) {
      throw new VicinityException(
          SqlState.LIMIT_EXCEEDED,
          String.format(
              Locale.ROOT,
              "A function's arguments are too large: the product of their sizes may be at most %,d",
              limit));
    }
  }
}
