package org.vicinity.udf.column;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A stream of batches, each made when it is asked for. One thread at a time reads it. */
@FunctionalInterface
public interface Batches extends AutoCloseable {
  /** The next batch, which may be empty; null after the last, however often it is asked. */
  @Nullable Batch next();

  @Override
  default void close() {}

  static Batches empty() {
    return () -> null;
  }

  static Batches of(Batch batch) {
    return once(() -> batch);
  }

  /** A single batch, which is made by the thread that asks for it. */
  static Batches once(Supplier<Batch> maker) {
    return new Batches() {
      private boolean made;

      @Override
      public @Nullable Batch next() {
        if (made) {
          return null;
        }
        made = true;
        return maker.get();
      }
    };
  }

  /** Puts another batch in the place of each that has rows. */
  default Batches map(UnaryOperator<Batch> stage) {
    return flatMap(batch -> of(stage.apply(batch)));
  }

  /** Reads to the end. */
  default void forEach(Consumer<Batch> reader) {
    for (Batch batch = next(); batch != null; batch = next()) {
      reader.accept(batch);
    }
  }

  /** Puts any number of batches in the place of each that has rows. */
  default Batches flatMap(Function<Batch, Batches> stage) {
    Batches input = this;
    return new Batches() {
      private Batches output = empty();

      @Override
      public @Nullable Batch next() {
        Batch made = output.next();
        while (made == null) {
          // A stage may drop rows for long, with no batch to hand on.
          ReadAhead.stopIfUnwanted();
          Batch batch = input.next();
          if (batch == null) {
            return null;
          }
          output = batch.size() == 0 ? empty() : stage.apply(batch);
          made = output.next();
        }
        return made;
      }

      @Override
      public void close() {
        input.close();
      }
    };
  }
}
