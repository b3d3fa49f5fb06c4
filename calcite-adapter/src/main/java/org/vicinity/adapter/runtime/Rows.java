package org.vicinity.adapter.runtime;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Parts;
import org.vicinity.udf.column.ValueKind;

/** A stream of rows, with values in the internal form. */
@FunctionalInterface
public interface Rows extends AutoCloseable {
  /** The next row, which the caller may keep; null after the last. */
  @Nullable Object @Nullable [] next();

  @Override
  default void close() {}

  /** The same rows in batches, if none has been read. Close the result instead of this. */
  default Parts asParts(List<ValueKind> kinds, Execution execution) {
    return Parts.ofEach(new RowBatcher(this, kinds, execution), false);
  }

  static Rows empty() {
    return () -> null;
  }

  /** Rows 0 to {@code count - 1}, each made when it is asked for. */
  static Rows numbered(int count, IntFunction<@Nullable Object[]> row) {
    return new Rows() {
      private int next;

      @Override
      public @Nullable Object @Nullable [] next() {
        return next < count ? row.apply(next++) : null;
      }
    };
  }

  /** The rows of generated code, in which a row of one column is the bare value. */
  static Rows of(Enumerator<?> enumerator, int width) {
    return new Rows() {
      @Override
      public @Nullable Object @Nullable [] next() {
        if (!enumerator.moveNext()) {
          return null;
        }
        return switch (width) {
          case 0 -> new Object[0];
          case 1 -> new Object[] {enumerator.current()};
          default -> (Object[]) enumerator.current();
        };
      }

      @Override
      public void close() {
        enumerator.close();
      }
    };
  }

  /** A row for each item. */
  static <T> Rows of(Iterator<T> items, Function<T, @Nullable Object[]> row) {
    return () -> items.hasNext() ? row.apply(items.next()) : null;
  }
}
