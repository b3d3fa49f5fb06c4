package org.vicinity.udf.column;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VectorTest {
  /** Or else a join would try each NULL for each zero. */
  @Test
  void nullDoesNotHashAsTheCommonestValueDoes() {
    Map.of(
            ValueKind.LONG,
            0L,
            ValueKind.BOOLEAN,
            false,
            ValueKind.DOUBLE,
            0.0,
            ValueKind.OBJECT,
            "")
        .forEach(
            (kind, value) -> {
              List<Object[]> rows = List.of(new Object[] {value}, new Object[] {null});
              assertThat(Batch.ofRows(List.of(kind), rows).hashes()).doesNotHaveDuplicates();
            });
  }
}
