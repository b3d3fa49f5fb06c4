package org.vicinity.storage.encoding;

import com.google.common.math.LongMath;
import java.util.Arrays;

/**
 * Packs whole numbers, or the differences between neighbours if those vary less. Each is stored as
 * how many steps it lies above the least, in as many bits as the greatest needs. All arithmetic
 * wraps around, so that any numbers come back as they were.
 */
public final class WholeNumbers {
  private static final int PLAIN = 0;
  private static final int DIFFERENCES = 1;

  private record Scale(long least, long step, int bits) {}

  private WholeNumbers() {}

  /** Writes the first {@code count} values, but not their number. */
  public static void write(long[] values, int count, ByteSink sink) {
    Scale plain = scaleOf(values, count);
    if (plain.bits > 0) {
      long[] differences = new long[count - 1];
      Arrays.setAll(differences, i -> values[i + 1] - values[i]);
      Scale close = scaleOf(differences, count - 1);
      if (close.bits < plain.bits) {
        pack(differences, count - 1, close, sink.number(DIFFERENCES).number(values[0]));
        return;
      }
    }
    pack(values, count, plain, sink.number(PLAIN));
  }

  public static long[] read(int count, ByteSource source) {
    long[] values = new long[count];
    if (source.number() == PLAIN) {
      unpack(source, values, 0);
    } else {
      values[0] = source.number();
      unpack(source, values, 1);
      for (int i = 1; i < count; i++) {
        values[i] += values[i - 1];
      }
    }
    return values;
  }

  private static Scale scaleOf(long[] values, int count) {
    long least = count == 0 ? 0 : values[0];
    long greatest = least;
    for (int i = 1; i < count; i++) {
      least = Math.min(least, values[i]);
      greatest = Math.max(greatest, values[i]);
    }
    long span = greatest - least;
    if (span <= 0) {
      return new Scale(least, 1, span == 0 ? 0 : Long.SIZE);
    }
    long step = span;
    for (int i = 0; i < count && step > 1; i++) {
      long rest = (values[i] - least) % step;
      step = rest == 0 ? step : LongMath.gcd(step, rest);
    }
    return new Scale(least, step, Long.SIZE - Long.numberOfLeadingZeros(span / step));
  }

  private static void pack(long[] values, int count, Scale scale, ByteSink sink) {
    sink.number(scale.least).number(scale.bits);
    if (scale.bits == 0) {
      return;
    }
    int wordCount = wordCount(count, scale.bits);
    long[] words = new long[wordCount + 1];
    for (int i = 0, bit = 0; i < count; i++, bit += scale.bits) {
      long above = values[i] - scale.least;
      long steps = scale.step == 1 ? above : above / scale.step;
      words[bit >>> 6] |= steps << bit;
      // In two shifts, since Java takes a shift by 64 for one by 0.
      words[(bit >>> 6) + 1] |= steps >>> 1 >>> ~bit;
    }
    sink.number(scale.step).words(words, wordCount);
  }

  private static void unpack(ByteSource source, long[] values, int from) {
    long least = source.number();
    int bits = source.count();
    if (bits == 0) {
      Arrays.fill(values, from, values.length, least);
      return;
    }
    long step = source.number();
    int wordCount = wordCount(values.length - from, bits);
    long[] words = new long[wordCount + 1];
    source.words(words, wordCount);
    long mask = -1L >>> (Long.SIZE - bits);
    for (int i = from, bit = 0; i < values.length; i++, bit += bits) {
      long steps = words[bit >>> 6] >>> bit | words[(bit >>> 6) + 1] << 1 << ~bit;
      values[i] = least + (steps & mask) * step;
    }
  }

  private static int wordCount(int count, int bits) {
    return (Math.multiplyExact(count, bits) + Long.SIZE - 1) / Long.SIZE;
  }
}
