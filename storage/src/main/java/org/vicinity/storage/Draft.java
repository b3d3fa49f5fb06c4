package org.vicinity.storage;

import java.util.ArrayList;
import java.util.List;

/** What a transaction has made of one committed moment, and what it has put in H2 on the way. */
final class Draft {
  final Timeline.Moment base;
  final List<H2Table> heaps = new ArrayList<>();
  final List<Segment> segments = new ArrayList<>();

  /** What others have changed since the base. */
  final ChangedRows overtaken = new ChangedRows();

  Contents contents;

  /** About how much of the heap its changes take. */
  long heldBytes;

  /** See {@link Timeline#startDraft}. */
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
