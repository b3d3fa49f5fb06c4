package org.vicinity.storage;

import java.util.ArrayList;
import java.util.List;

/** What a transaction has made of one committed moment, and what it has put in H2 on the way. */
final class Draft {
  final Timeline.Moment base;
  final List<H2Table> heaps = new ArrayList<>();
  final List<RowBlock> blocks = new ArrayList<>();
  Contents contents;

  /** About how much of the heap its changes take. */
  long heldBytes;

  /** Takes over one hold on the moment. */
  Draft(Timeline.Moment base) {
    this.base = base;
    this.contents = base.contents;
  }

  void put(TableState state) {
    contents = contents.with(state);
  }

  @SuppressWarnings("ReferenceEquality") // Every write makes new contents.
  boolean hasWrites() {
    return contents != base.contents;
  }
}
