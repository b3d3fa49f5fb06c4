package org.vicinity.engine.guard;

import com.google.common.math.LongMath;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.memory.MemoryAccount;

/** Estimates the bytes that an operator keeps of a stream of rows, and charges the statement. */
public final class RowMeter {
  /** Distinct keys are sampled, so that each one that is remembered stands for this many bytes. */
  private static final long SAMPLE_BYTES = MemoryAccount.STEP_BYTES / 16;

  private final Retention retention;
  private final List<Integer> measuredColumns;
  private final long fixedBytes;

  RowMeter(Retention retention, RelDataType rowType) {
    this.retention = retention;
    Stream<Integer> varying =
        rowType.getFieldList().stream()
            .filter(field -> !hasFixedSize(field.getType()))
            .map(RelDataTypeField::getIndex);
    measuredColumns = Stream.concat(retention.keys().stream(), varying).distinct().toList();
    fixedBytes =
        Footprint.ROW_BYTES
            + (long) Footprint.NUMBER_BYTES * (rowType.getFieldCount() - measuredColumns.size());
  }

  private static boolean hasFixedSize(RelDataType type) {
    return SqlTypeUtil.isNumeric(type)
        || SqlTypeUtil.isDatetime(type)
        || SqlTypeUtil.isBoolean(type);
  }

  /** The keys, and then the other columns whose values may be large. */
  List<Integer> measuredColumns() {
    return measuredColumns;
  }

  /** An operator that runs again, for another outer row say, has let go of its earlier rows. */
  Reading start(Execution execution) {
    Reading reading = new Reading(execution.memory(), retention.maxRows().applyAsLong(execution));
    execution.hold(this, reading);
    return reading;
  }

  /** What one run of the operator has kept. */
  final class Reading implements Execution.Held {
    private final MemoryAccount memory;
    private final long maxRows;
    private final LongSet sampledKeys = new LongOpenHashSet(2);
    private long seenBytes;
    private long largestRowBytes;
    private long chargedBytes;

    private Reading(MemoryAccount memory, long maxRows) {
      this.memory = memory;
      this.maxRows = maxRows;
    }

    /** Takes a row's measured columns: an array of them, or the bare value if there is one. */
    void add(@Nullable Object measured) {
      long bytes = fixedBytes + (measuredColumns.isEmpty() ? 0 : Footprint.ofValue(measured));

      seenBytes += retention.keys().isEmpty() ? bytes : bytesIfNew(hashOfKeys(measured), bytes);
      largestRowBytes = Math.max(largestRowBytes, bytes);
      long keptBytes = Math.min(seenBytes, LongMath.saturatedMultiply(maxRows, largestRowBytes));
      memory.charge(keptBytes - chargedBytes);
      chargedBytes = keptBytes;
    }

    /**
     * A key is in the sample with a chance in proportion to its row's size. The hash decides, so a
     * key that comes again gets the same answer, and is counted once.
     */
    private long bytesIfNew(long hash, long bytes) {
      double chance = (hash >>> 11) * 0x1p-53;
      return chance * (double) SAMPLE_BYTES < (double) bytes && sampledKeys.add(hash)
          ? Math.max(bytes, SAMPLE_BYTES)
          : 0;
    }

    private long hashOfKeys(@Nullable Object measured) {
      if (measuredColumns.size() == 1 || !(measured instanceof Object[] values)) {
        return mix(1, measured);
      }
      long hash = 1;
      for (int key = 0; key < retention.keys().size(); key++) {
        hash = mix(hash, values[key]);
      }
      return hash;
    }

    private static long mix(long hash, @Nullable Object value) {
      int own =
          value instanceof Object[] fields ? Arrays.deepHashCode(fields) : Objects.hashCode(value);
      return HashCommon.murmurHash3(hash * 0x9E3779B97F4A7C15L + own);
    }

    @Override
    public void release() {
      memory.credit(chargedBytes);
      chargedBytes = 0;
    }
  }
}
