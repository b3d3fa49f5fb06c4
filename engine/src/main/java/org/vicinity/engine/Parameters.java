package org.vicinity.engine;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Conversion;
import org.vicinity.adapter.type.Values;
import org.vicinity.storage.Column;
import org.vicinity.udf.Arguments;

/**
 * The types of a statement's parameters, by position from 0.
 *
 * @param compared those in expressions, which must keep their exact values
 * @param assigned those that go straight into a column, which rounds them to fit
 */
record Parameters(Map<Integer, Column> compared, Map<Integer, Column> assigned) {
  static final Parameters NONE = new Parameters(Map.of(), Map.of());

  Optional<Column> type(int index) {
    return Optional.ofNullable(assigned.getOrDefault(index, compared.get(index)));
  }

  /** Calcite lets every parameter be NULL but those of LIMIT and OFFSET. */
  private static boolean isRowCount(Column type) {
    return !type.nullable();
  }

  /** 2.0 fits an integer, but {@code 7 / ?} would then be 3. */
  private static boolean wouldChangeArithmetic(Object value, Column type) {
    boolean hasFraction =
        value instanceof Double
            || value instanceof Float
            || (value instanceof BigDecimal decimal && decimal.scale() > 0);
    return hasFraction && SqlTypeName.INT_TYPES.contains(type.type()) && !isRowCount(type);
  }

  /** Converts external values; empty if one does not fit its type exactly. */
  Optional<List<@Nullable Object>> bind(List<@Nullable Object> values) {
    @Nullable Object[] bound = new Object[values.size()];
    for (int i = 0; i < bound.length; i++) {
      Object value = values.get(i);
      Column target = assigned.get(i);
      Column type = compared.get(i);
      if (target != null) {
        bound[i] = Conversion.assign(value, target, "Column");
      } else if (type != null
          && isRowCount(type)
          && (value == null || Values.text(value).startsWith("-"))) {
        throw Arguments.refusal("LIMIT or OFFSET", "0 or more", Values.show(value));
      } else if (value != null && type != null) {
        bound[i] = Conversion.exactly(value, type).orElse(null);
        if (bound[i] == null || wouldChangeArithmetic(value, type)) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(Arrays.asList(bound));
  }
}
