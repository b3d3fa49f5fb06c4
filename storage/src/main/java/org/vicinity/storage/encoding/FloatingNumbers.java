package org.vicinity.storage.encoding;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Packs doubles. Most were once written with a few decimals, and are stored as whole numbers of
 * tenths, hundredths and so on, if every one comes back exactly. Others are stored as their bits.
 */
public final class FloatingNumbers {
  private static final int RAW_BITS = -1;

  /** Each is exact, so that dividing by it rounds as parsing the decimal does. */
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(16).toArray();

  private FloatingNumbers() {}

  /** Writes the first {@code count} values, but not their number. */
  public static void write(double[] values, int count, ByteSink sink) {
    long[] whole = new long[count];
    int decimals = 0;
    while (decimals < POWERS_OF_TEN.length && !scale(values, POWERS_OF_TEN[decimals], whole)) {
      decimals++;
    }
    if (decimals == POWERS_OF_TEN.length) {
      decimals = RAW_BITS;
      Arrays.setAll(whole, i -> Double.doubleToLongBits(values[i]));
    }
    WholeNumbers.write(whole, count, sink.number(decimals));
  }

  private static boolean scale(double[] values, double power, long[] whole) {
    for (int i = 0; i < whole.length; i++) {
      whole[i] = (long) Math.rint(values[i] * power);
      if (Double.compare((double) whole[i] / power, values[i]) != 0) {
        return false;
      }
    }
    return true;
  }

  public static double[] read(int count, ByteSource source) {
    int decimals = source.count();
    long[] whole = WholeNumbers.read(count, source);
    double[] values = new double[count];
    if (decimals == RAW_BITS) {
      Arrays.setAll(values, i -> Double.longBitsToDouble(whole[i]));
    } else {
      double power = POWERS_OF_TEN[decimals];
      for (int i = 0; i < count; i++) {
        values[i] = (double) whole[i] / power;
      }
    }
    return values;
  }
}
