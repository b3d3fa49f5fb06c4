package org.vicinity.engine.window;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Vector;

/** The functions that fetch their first argument from another row. */
record Navigation(List<Integer> arguments, boolean ignoresNulls) {
  /** Numbers the rows that may be fetched from 0: all of them, or those whose value is not NULL. */
  private static final class Candidates {
    private final Vector values;

    /** Ascending; null for all rows. */
    private final int @Nullable [] rows;

    Candidates(Vector values, boolean ignoresNulls) {
      this.values = values;
      rows =
          ignoresNulls
              ? IntStream.range(0, values.size()).filter(row -> !values.isNull(row)).toArray()
              : null;
    }

    /** How many stand before a row. */
    int before(int row) {
      int found = rows == null ? row : Arrays.binarySearch(rows, row);
      return found < 0 ? ~found : found;
    }

    @Nullable Object value(long number) {
      return values.get(rows == null ? (int) number : rows[(int) number]);
    }
  }

  private Candidates candidatesIn(Batch rows) {
    return new Candidates(rows.column(arguments.get(0)), ignoresNulls);
  }

  /** The second argument, which is 1 unless it is given. */
  private @Nullable Integer count(Batch rows, int row) {
    if (arguments.size() < 2) {
      return 1;
    }
    Vector counts = rows.column(arguments.get(1));
    return counts.isNull(row) ? null : (int) counts.doubleAt(row);
  }

  /** LEAD, or with a direction of -1, LAG. */
  WindowCall shifted(int direction) {
    return (rows, charge, execution) -> {
      Candidates candidates = candidatesIn(rows);
      return at -> {
        Integer count = count(rows, at.row);
        if (count == null || count == 0) {
          return count == null ? null : rows.column(arguments.get(0)).get(at.row);
        }
        long shift = (long) direction * count;
        long number =
            shift < 0
                ? candidates.before(at.row) + shift
                : candidates.before(at.row + 1) + shift - 1;
        if (number >= candidates.before(at.partitionStart)
            && number < candidates.before(at.partitionEnd)) {
          return candidates.value(number);
        }
        return arguments.size() < 3 ? null : rows.column(arguments.get(2)).get(at.row);
      };
    };
  }

  /** NTH_VALUE, or FIRST_VALUE. */
  WindowCall nth(Framing framing) {
    return (rows, charge, execution) -> {
      Candidates candidates = candidatesIn(rows);
      return at -> {
        Integer place = count(rows, at.row);
        if (place == null) {
          return null;
        } else if (place < 1) {
          throw Arguments.refusal("2 of NTH_VALUE", "at least 1", place.toString());
        }
        RowRanges frame = framing.frameOf(at, rows);
        long skipped = place - 1L;
        for (int i = 0; i < frame.count(); i++) {
          long number = candidates.before(frame.start(i)) + skipped;
          skipped = number - candidates.before(frame.end(i));
          if (skipped < 0) {
            return candidates.value(number);
          }
        }
        return null;
      };
    };
  }

  WindowCall last(Framing framing) {
    return (rows, charge, execution) -> {
      Candidates candidates = candidatesIn(rows);
      return at -> {
        RowRanges frame = framing.frameOf(at, rows);
        for (int i = frame.count() - 1; i >= 0; i--) {
          int number = candidates.before(frame.end(i)) - 1;
          if (number >= candidates.before(frame.start(i))) {
            return candidates.value(number);
          }
        }
        return null;
      };
    };
  }
}
