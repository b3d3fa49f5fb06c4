package org.vicinity.storage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.encoding.ByteSink;
import org.vicinity.storage.encoding.ByteSource;
import org.vicinity.storage.encoding.FloatingNumbers;
import org.vicinity.storage.encoding.WholeNumbers;
import org.vicinity.udf.column.DoubleVector;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ObjectVector;
import org.vicinity.udf.column.ValueKind;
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
    return read(type, size, source, null);
  }

  /** Some of the {@code size} rows, or all if that is null. Only their objects are made. */
  static Vector read(ValueType type, int size, ByteSource source, int @Nullable [] rows) {
    int count = size - source.count();
    if (count == size) {
      return readValues(type, size, source, rows);
    }
    long[] flags = WholeNumbers.read(size, source);
    int[] places = new int[size];
    for (int row = 0, next = 0; row < size; row++) {
      places[row] = flags[row] == 1 ? Vector.NO_ROW : next++;
    }
    return readValues(
        type,
        count,
        source,
        rows == null ? places : Arrays.stream(rows).map(row -> places[row]).toArray());
  }

  /** Of the values that are not NULL, those at some places, or all if that is null. */
  private static Vector readValues(
      ValueType type, int count, ByteSource source, int @Nullable [] places) {
    if (type.kind == ValueKind.OBJECT) {
      return readObjects(
          type, count, source, places == null ? IntStream.range(0, count).toArray() : places);
    }
    Vector all =
        type.kind.isWhole()
            ? new LongVector(type.kind, WholeNumbers.read(count, source), null, count)
            : new DoubleVector(type.kind, FloatingNumbers.read(count, source), null, count);
    return places == null ? all : all.take(places, places.length);
  }

  private static Vector readObjects(ValueType type, int count, ByteSource source, int[] places) {
    int[] starts = new int[source.count()];
    Arrays.setAll(starts, code -> source.skipBytes());
    long[] codes = WholeNumbers.read(count, source);
    @Nullable Object[] distinct = new Object[starts.length];
    @Nullable Object[] values = new Object[places.length];
    for (int i = 0; i < places.length; i++) {
      if (places[i] != Vector.NO_ROW) {
        int code = (int) codes[places[i]];
        if (distinct[code] == null) {
          distinct[code] = type.fromBytes(source.bytesAt(starts[code]));
        }
        values[i] = distinct[code];
      }
    }
    return new ObjectVector(values, values.length);
  }
}
