package org.vicinity.adapter.codegen;

import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.DoubleVector;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ObjectVector;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.column.VectorBuilder;

/**
 * What generated code reads and writes: a batch's arrays, and a builder for each computed column.
 */
public final class Frame {
  // Each column has the one array that suits its kind, and perhaps flags for NULL.
  public final long[][] longs;
  public final double[][] doubles;
  public final @Nullable Object[][] objects;
  private final boolean[] @Nullable [] nulls;

  public final VectorBuilder[] outputs;

  /** What the objects that were computed take. */
  long outputBytes;

  Frame(Batch input, ImmutableBitSet read, int outputCount) {
    longs = new long[input.width()][];
    doubles = new double[input.width()][];
    objects = new Object[input.width()][];
    nulls = new boolean[input.width()][];
    outputs = new VectorBuilder[outputCount];
    for (int i : read) {
      Vector column = input.column(i);
      if (column instanceof LongVector whole) {
        longs[i] = whole.values();
        nulls[i] = whole.nulls();
      } else if (column instanceof DoubleVector floating) {
        doubles[i] = floating.values();
        nulls[i] = floating.nulls();
      } else {
        objects[i] = ((ObjectVector) column).values();
      }
    }
  }

  public boolean isNull(int column, int row) {
    boolean[] flags = nulls[column];
    return flags != null && flags[row];
  }

  public void addObject(int output, @Nullable Object value) {
    outputs[output].add(value);
    outputBytes += Footprint.ofValue(value);
  }
}
