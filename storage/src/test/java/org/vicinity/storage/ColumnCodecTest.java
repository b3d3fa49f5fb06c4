package org.vicinity.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vicinity.storage.encoding.ByteSink;
import org.vicinity.storage.encoding.ByteSource;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.column.VectorBuilder;

class ColumnCodecTest {
  private final Random random = new Random(1);

  @Test
  void anyWholeNumbersComeBack() {
    for (int trial = 0; trial < 3000; trial++) {
      int bits = random.nextInt(65);
      long step = random.nextBoolean() ? 1 : random.nextLong() >>> random.nextInt(64);
      boolean drifts = random.nextBoolean();
      long[] last = {random.nextLong() >> random.nextInt(64)};
      assertComesBack(
          ValueType.BIGINT,
          () -> {
            long value = last[0] + (bits == 0 ? 0 : random.nextLong() >>> (64 - bits)) * step;
            last[0] = drifts ? value : last[0];
            return value;
          });
    }
  }

  @Test
  void anyDoublesComeBack() {
    for (int trial = 0; trial < 2000; trial++) {
      int decimals = random.nextInt(20);
      int digits = random.nextInt(64);
      int oddOneIn = 1 << random.nextInt(12);
      assertComesBack(
          ValueType.DOUBLE,
          () ->
              random.nextInt(oddOneIn) == 0
                  ? Double.longBitsToDouble(random.nextLong())
                  : Double.parseDouble((random.nextLong() >> digits) + "E-" + decimals));
    }
  }

  @Test
  void anyTextComesBack() {
    for (int trial = 0; trial < 300; trial++) {
      int alphabet = 1 << random.nextInt(17);
      assertComesBack(
          ValueType.TEXT,
          () ->
              random
                  .ints(random.nextInt(4), 0, alphabet)
                  .mapToObj(c -> String.valueOf((char) c))
                  .collect(Collectors.joining()));
    }
  }

  @Test
  void ordinaryColumnsTakeLittleRoom() {
    int count = 10_000;
    long[] minute = {1_400_000_000_000L};
    assertThat(encode(ValueType.BIGINT, LongVector.counting(7, count))).hasSizeLessThan(20);
    assertThat(
            encode(
                ValueType.TIMESTAMP,
                column(ValueType.TIMESTAMP, count, () -> minute[0] += 60_000L * random.nextInt(4))))
        .hasSizeLessThan(count / 3);
    assertThat(
            encode(
                ValueType.DOUBLE,
                column(
                    ValueType.DOUBLE,
                    count,
                    () -> Double.valueOf("40." + (1000 + random.nextInt(8000))))))
        .hasSizeLessThan(2 * count);
    assertThat(
            encode(
                ValueType.TEXT, column(ValueType.TEXT, count, () -> "base " + random.nextInt(4))))
        .hasSizeLessThan(count / 3);
  }

  private void assertComesBack(ValueType type, Supplier<Object> values) {
    int nullOneIn = 1 << random.nextInt(10);
    Vector column =
        column(
            type, random.nextInt(150), () -> random.nextInt(nullOneIn) == 0 ? null : values.get());
    Vector read =
        ColumnCodec.read(
            type, column.size(), ByteSource.unseal(encode(type, column), 1, 2).orElseThrow());
    assertThat(valuesOf(read)).isEqualTo(valuesOf(column));
    int[] rows =
        IntStream.range(0, column.size() / 4).map(i -> random.nextInt(column.size())).toArray();
    Vector some =
        ColumnCodec.read(
            type, column.size(), ByteSource.unseal(encode(type, column), 1, 2).orElseThrow(), rows);
    assertThat(valuesOf(some)).isEqualTo(valuesOf(column.take(rows, rows.length)));
  }

  private static Vector column(ValueType type, int count, Supplier<Object> values) {
    VectorBuilder column = new VectorBuilder(type.kind, count);
    Stream.generate(values).limit(count).forEach(column::add);
    return column.build();
  }

  private static byte[] encode(ValueType type, Vector column) {
    ByteSink sink = new ByteSink();
    ColumnCodec.write(type, column, sink);
    return sink.sealed(1, 2);
  }

  private static List<Object> valuesOf(Vector column) {
    return IntStream.range(0, column.size()).mapToObj(column::get).toList();
  }
}
