package org.vicinity.adapter.index;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A sorted set of longs, held as runs of consecutive ones. Ids and row keys are mostly consecutive
 * and arrive mostly in order, so it is usually tiny, and an append costs O(1).
 */
final class LongRuns {
  private final LongArrayList starts;
  private final LongArrayList ends;

  /** For each run, how many members come before it; filled up to the first run that changed. */
  private final LongArrayList ranks;

  LongRuns() {
    this(new LongArrayList(), new LongArrayList(), new LongArrayList());
  }

  private LongRuns(LongArrayList starts, LongArrayList ends, LongArrayList ranks) {
    this.starts = starts;
    this.ends = ends;
    this.ranks = ranks;
  }

  /** Whether a value can be added without moving any run. */
  boolean isAfterLast(long value) {
    return ends.isEmpty() || value > ends.topLong();
  }

  /** Adds a value; false if it was already there. */
  boolean add(long value) {
    int run = isAfterLast(value) ? ends.size() - 1 : runAtOrBefore(value);
    if (run >= 0 && value <= ends.getLong(run)) {
      return false;
    }
    boolean joinsLeft = run >= 0 && ends.getLong(run) == value - 1;
    boolean joinsRight = run + 1 < starts.size() && starts.getLong(run + 1) == value + 1;
    if (joinsLeft && joinsRight) {
      ends.removeLong(run);
      starts.removeLong(run + 1);
    } else if (joinsLeft) {
      ends.set(run, value);
    } else if (joinsRight) {
      starts.set(run + 1, value);
    } else {
      starts.add(run + 1, value);
      ends.add(run + 1, value);
    }
    forgetRanksAfter(run);
    return true;
  }

  /** Removes a value that is there. */
  void remove(long value) {
    int run = runAtOrBefore(value);
    boolean isFirst = starts.getLong(run) == value;
    boolean isLast = ends.getLong(run) == value;
    if (isFirst && isLast) {
      starts.removeLong(run);
      ends.removeLong(run);
    } else if (isFirst) {
      starts.set(run, value + 1);
    } else if (isLast) {
      ends.set(run, value - 1);
    } else {
      starts.add(run + 1, value + 1);
      ends.add(run, value - 1);
    }
    forgetRanksAfter(run - 1);
  }

  /** Makes {@link #rank} right again after changes. */
  void settleRanks() {
    for (int run = ranks.size(); run < starts.size(); run++) {
      ranks.add(
          run == 0
              ? 0
              : ranks.getLong(run - 1) + ends.getLong(run - 1) - starts.getLong(run - 1) + 1);
    }
  }

  /** How many members are less than this one. */
  long rank(long member) {
    int run = runAtOrBefore(member);
    return ranks.getLong(run) + member - starts.getLong(run);
  }

  /** Moves every member to the end of a list. */
  void drainTo(LongArrayList list) {
    for (int run = 0; run < starts.size(); run++) {
      LongStream.rangeClosed(starts.getLong(run), ends.getLong(run)).forEach(list::add);
    }
    starts.clear();
    ends.clear();
    ranks.clear();
  }

  int runCount() {
    return starts.size();
  }

  LongRuns copy() {
    return new LongRuns(starts.clone(), ends.clone(), ranks.clone());
  }

  long bytes() {
    return (long) Long.BYTES
        * (starts.elements().length + ends.elements().length + ranks.elements().length);
  }

  private int runAtOrBefore(long value) {
    int found = Arrays.binarySearch(starts.elements(), 0, starts.size(), value);
    return found >= 0 ? found : -found - 2;
  }

  private void forgetRanksAfter(int run) {
    if (ranks.size() > run + 1) {
      ranks.size(run + 1);
    }
  }
}
