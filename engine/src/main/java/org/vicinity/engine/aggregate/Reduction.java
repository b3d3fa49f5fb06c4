package org.vicinity.engine.aggregate;

import java.util.function.BinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Vector;

/** Combines values two at a time with an associative operation, as BIT_AND does. */
final class Reduction implements Fold.Mergeable {
  private final BinaryOperator<Object> operation;
  private @Nullable Object result;

  Reduction(BinaryOperator<Object> operation) {
    this.operation = operation;
  }

  static Supplier<Fold> ofBits(LongBinaryOperator ofNumbers, BinaryOperator<ByteString> ofBytes) {
    BinaryOperator<Object> operation =
        (value, other) ->
            value instanceof ByteString bytes
                ? ofBytes.apply(bytes, (ByteString) other)
                : (Object)
                    ofNumbers.applyAsLong(
                        ((Number) value).longValue(), ((Number) other).longValue());
    return () -> new Reduction(operation);
  }

  @Override
  public void add(Vector[] arguments, int row) {
    take(arguments[0].get(row));
  }

  @Override
  public void merge(Fold later) {
    take(later.result());
  }

  private void take(@Nullable Object value) {
    if (value != null) {
      result = result == null ? value : operation.apply(result, value);
    }
  }

  @Override
  public @Nullable Object result() {
    return result;
  }
}
