package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.vicinity.storage.encoding.ByteSink;
import org.vicinity.storage.encoding.ByteSource;
import org.vicinity.storage.encoding.FloatingNumbers;
import org.vicinity.storage.encoding.WholeNumbers;
import org.vicinity.udf.column.DoubleVector;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ObjectVector;
import org.vicinity.udf.column.Vector;

/** Turns one column's values into bytes and back: first which are NULL, and then the others. */
final class ColumnCodec {
  private ColumnCodec() {}

  /** Writes the values, but not their number. */
  static void write(ValueType type, Vector column, ByteSink sink) {
    int[] present = new int[column.size()];
    int count = 0;
    for (int row = 0; row < present.length; row++) {
      present[count] = row;
      count += column.isNull(row) ? 0 : 1;
    }
    boolean hasNulls = count < column.size();
    sink.number(column.size() - count);
    if (hasNulls) {
      long[] flags = new long[column.size()];
      Arrays.setAll(flags, row -> column.isNull(row) ? 1 : 0);
      WholeNumbers.write(flags, flags.length, sink);
    }
    Vector values = hasNulls ? column.take(present, count) : column;
    if (values instanceof LongVector whole) {
      WholeNumbers.write(whole.values(), count, sink);
    } else if (values instanceof DoubleVector floating) {
      FloatingNumbers.write(floating.values(), count, sink);
    } else {
      writeObjects(type, values, sink);
    }
  }

  /**
   * Each distinct value once, then each row's number in that list. If none repeats, those take no
   * room.
   */
  private static void writeObjects(ValueType type, Vector values, ByteSink sink) {
    // Geometries count as equal even if they differ in SRID or Z.
    Map<Object, Integer> codeOf =
        type == ValueType.GEOMETRY ? new IdentityHashMap<>() : new HashMap<>();
    List<Object> distinct = new ArrayList<>();
    long[] codes = new long[values.size()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] =
          codeOf.computeIfAbsent(
              requireNonNull(values.get(row)),
              value -> {
                distinct.add(value);
                return distinct.size() - 1;
              });
    }
    sink.number(distinct.size());
    distinct.forEach(value -> sink.bytes(type.toBytes(value)));
    WholeNumbers.write(codes, codes.length, sink);
  }

  static Vector read(ValueType type, int size, ByteSource source) {
    int count = size - source.count();
    if (count == size) {
      return readValues(type, size, source);
    }
    long[] flags = WholeNumbers.read(size, source);
    int[] rows = new int[size];
    for (int row = 0, next = 0; row < size; row++) {
      rows[row] = flags[row] == 1 ? Vector.NO_ROW : next++;
    }
    return readValues(type, count, source).take(rows, size);
  }

  private static Vector readValues(ValueType type, int count, ByteSource source) {
    if (type.kind.isWhole()) {
      return new LongVector(type.kind, WholeNumbers.read(count, source), null, count);
    } else if (type.kind.isFloating()) {
      return new DoubleVector(type.kind, FloatingNumbers.read(count, source), null, count);
    }
    Object[] distinct = new Object[source.count()];
    Arrays.setAll(distinct, code -> type.fromBytes(source.bytes()));
    long[] codes = WholeNumbers.read(count, source);
    Object[] values = new Object[count];
    Arrays.setAll(values, row -> distinct[(int) codes[row]]);
    return new ObjectVector(values, count);
  }
}
