package org.vicinity.udf.column;

import java.util.Iterator;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A stream of rows, cut into parts that different threads can work on. Handing a part out should be
 * quick: its work is done as its batches are read. A part holds nothing that needs closing.
 */
@FunctionalInterface
public interface Parts extends AutoCloseable {
  /** The next part; null after the last. Only the stream's own reader calls this. */
  @Nullable Batches next();

  @Override
  default void close() {}

  /** Whether parts may be taken and worked on before their rows are wanted. */
  default boolean allowsReadAhead() {
    return true;
  }

  static Parts of(Iterator<Batches> parts) {
    return () -> parts.hasNext() ? parts.next() : null;
  }

  /** Makes a part of each batch of a stream, so that later stages can use every core. */
  static Parts ofEach(Batches batches, boolean allowsReadAhead) {
    return new Parts() {
      @Override
      public @Nullable Batches next() {
        Batch batch = batches.next();
        return batch == null ? null : Batches.of(batch);
      }

      @Override
      public boolean allowsReadAhead() {
        return allowsReadAhead;
      }

      @Override
      public void close() {
        batches.close();
      }
    };
  }

  /** Adds a stage to the work of each part. Several threads may run it at once. */
  default Parts flatMap(Function<Batch, Batches> stage) {
    return flatMap(stage, true);
  }

  /** Adds a stage, which only the reader's own thread runs unless it is {@code threadSafe}. */
  default Parts flatMap(Function<Batch, Batches> stage, boolean threadSafe) {
    Parts input = this;
    return new Parts() {
      @Override
      public @Nullable Batches next() {
        Batches part = input.next();
        return part == null ? null : part.flatMap(stage);
      }

      @Override
      public boolean allowsReadAhead() {
        return threadSafe && input.allowsReadAhead();
      }

      @Override
      public void close() {
        input.close();
      }
    };
  }

  /**
   * The batches of all parts, in order, worked out ahead on every core. A failure is thrown only
   * when the rows before it have been read. Closing the result closes this too.
   *
   * @param bytes estimates a batch's size, to bound the work that is done ahead
   */
  default Batches read(ToLongFunction<Batch> bytes) {
    return new ReadAhead(this, bytes);
  }
}
