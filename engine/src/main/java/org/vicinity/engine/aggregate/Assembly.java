package org.vicinity.engine.aggregate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.runtime.JsonFunctions;
import org.apache.calcite.schema.impl.AggregateFunctionImpl;
import org.apache.calcite.sql.SqlJsonConstructorNullClause;
import org.apache.calcite.util.BuiltInMethod;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.scalar.ScalarGuards;
import org.vicinity.engine.scalar.ValueSizes;

/** Makes one value of the rows of a {@link Gathering}, within the limits on a value's size. */
@FunctionalInterface
interface Assembly {
  @Nullable Object of(List<@Nullable Object[]> rows);

  default Assembly orNullIfEmpty() {
    return rows -> rows.isEmpty() ? null : of(rows);
  }

  static List<@Nullable Object> array(List<@Nullable Object[]> rows) {
    return new ArrayList<>(Lists.transform(rows, row -> row[0]));
  }

  static Object concatenation(List<@Nullable Object[]> arrays) {
    List<@Nullable Object> elements = new ArrayList<>();
    for (@Nullable Object[] row : arrays) {
      Collection<?> more = (Collection<?>) requireNonNull(row[0]);
      ValueSizes.Part.ELEMENTS.require((double) elements.size() + more.size());
      elements.addAll(more);
    }
    return elements;
  }

  static Object intersection(List<@Nullable Object[]> multisets) {
    List<@Nullable Object> common = new ArrayList<>();
    if (!multisets.isEmpty()) {
      common.addAll((Collection<?>) requireNonNull(multisets.get(0)[0]));
    }
    multisets.forEach(
        row -> common.retainAll(new HashSet<>((Collection<?>) requireNonNull(row[0]))));
    return common;
  }

  /** Text or bytes. Each row but the first is preceded by its second argument, or by a comma. */
  static Assembly joining(boolean hasSeparator) {
    return rows -> {
      List<Object> pieces = new ArrayList<>();
      for (@Nullable Object[] row : rows) {
        Object separator = hasSeparator ? row[1] : ",";
        if (separator != null && !pieces.isEmpty()) {
          pieces.add(separator);
        }
        pieces.add(requireNonNull(row[0]));
      }
      ValueSizes.Part.CHARACTERS.require((double) ValueSizes.of(pieces.toArray()));
      if (pieces.isEmpty() || pieces.get(0) instanceof String) {
        return pieces.isEmpty() ? null : String.join("", Lists.transform(pieces, Object::toString));
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      pieces.forEach(
          piece ->
              bytes.writeBytes(
                  piece instanceof ByteString binary
                      ? binary.getBytes()
                      : piece.toString().getBytes(StandardCharsets.UTF_8)));
      return new ByteString(bytes.toByteArray());
    };
  }

  static Assembly jsonArray(SqlJsonConstructorNullClause nulls) {
    return rows -> {
      List<Object> elements = new ArrayList<>();
      rows.forEach(row -> JsonFunctions.jsonArrayAggAdd(elements, row[0], nulls));
      return ScalarGuards.invoke(BuiltInMethod.JSONIZE.method, null, elements);
    };
  }

  static Assembly jsonObject(SqlJsonConstructorNullClause nulls) {
    return rows -> {
      Map<String, Object> members = new HashMap<>();
      rows.forEach(row -> JsonFunctions.jsonObjectAggAdd(members, (String) row[0], row[1], nulls));
      return ScalarGuards.invoke(BuiltInMethod.JSONIZE.method, null, members);
    };
  }

  /**
   * A function that is a class with {@code init}, {@code add} and {@code result}, as ST_Union is.
   */
  static Assembly ofClass(AggregateFunctionImpl function) {
    return rows -> {
      try {
        Object target =
            function.isStatic ? null : function.declaringClass.getConstructor().newInstance();
        Object state = function.initMethod.invoke(target);
        for (@Nullable Object[] row : rows) {
          state = function.addMethod.invoke(target, state, row[0]);
        }
        return ScalarGuards.invoke(requireNonNull(function.resultMethod), target, state);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    };
  }
}
