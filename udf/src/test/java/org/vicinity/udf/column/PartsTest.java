package org.vicinity.udf.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.udf.Parallel;

class PartsTest {
  private static Batch batchOf(long value) {
    return new Batch(1, List.of(new LongVector(ValueKind.LONG, new long[] {value}, null, 1)));
  }

  private static long valueOf(Batch batch) {
    return (Long) batch.column(0).get(0);
  }

  private static Parts numbers(int count) {
    return Parts.of(IntStream.range(0, count).mapToObj(i -> Batches.of(batchOf(i))).iterator());
  }

  private static void readInto(List<Long> values, Batches batches) {
    try (batches) {
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        values.add(valueOf(batch));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1 << 30})
  void partsOfAnyLengthComeInOrder(long bytesPerBatch) {
    int[] lengths = new Random(1).ints(3000, 0, 6).toArray();
    List<Long> values = new ArrayList<>();
    readInto(
        values,
        numbers(lengths.length)
            .flatMap(
                batch -> {
                  AtomicInteger made = new AtomicInteger();
                  long part = valueOf(batch);
                  return () ->
                      made.get() < lengths[(int) part]
                          ? batchOf(10 * part + made.getAndIncrement())
                          : null;
                })
            .read(batch -> bytesPerBatch));
    assertThat(values)
        .isEqualTo(
            IntStream.range(0, lengths.length)
                .boxed()
                .flatMap(part -> LongStream.range(10L * part, 10L * part + lengths[part]).boxed())
                .toList());
  }

  @Test
  void aFailureComesAfterTheRowsBeforeIt() {
    Parts failing = numbers(100).flatMap(batch -> Batches.of(batchOf(1 / (50 - valueOf(batch)))));
    List<Long> values = new ArrayList<>();
    assertThatThrownBy(() -> readInto(values, failing.read(batch -> 0)))
        .isInstanceOf(ArithmeticException.class);
    assertThat(values).hasSize(50);
  }

  @Test
  void aReaderThatStopsLeavesLittleWorkDoneEvenInEndlessParts() {
    AtomicInteger made = new AtomicInteger();
    Parts endless =
        numbers(1000)
            .flatMap(
                batch ->
                    valueOf(batch) < 20
                        ? Batches.of(batch)
                        : () -> batchOf(made.incrementAndGet()));
    try (Batches batches = endless.read(batch -> 1 << 30)) {
      for (int i = 0; i < 20; i++) {
        assertThat(valueOf(batches.next())).isEqualTo(i);
      }
    }
    assertThat(made.get()).isLessThanOrEqualTo(3 * Parallel.threads());
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void closingStopsAPartThatDropsRowsForEver() throws InterruptedException {
    assumeTrue(Parallel.threads() > 1);
    CountDownLatch started = new CountDownLatch(1);
    Parts endless =
        numbers(3)
            .flatMap(batch -> valueOf(batch) < 2 ? Batches.of(batch) : () -> batch)
            .flatMap(
                batch -> {
                  if (valueOf(batch) < 2) {
                    return Batches.of(batch);
                  }
                  started.countDown();
                  return Batches.empty();
                });
    try (Batches batches = endless.read(batch -> 0)) {
      assertThat(valueOf(batches.next())).isEqualTo(0);
      assertThat(valueOf(batches.next())).isEqualTo(1);
      started.await();
    }
  }

  @Test
  void threadsThatShareALazyBatchMakeEachColumnOnce() {
    AtomicInteger made = new AtomicInteger();
    int width = 200_000;
    Batch lazy = Batch.lazy(1, width, column -> batchOf(made.incrementAndGet()).column(0));
    Parallel.forEach(4, task -> IntStream.range(0, width).forEach(lazy::column));
    assertThat(made).hasValue(width);
  }
}
