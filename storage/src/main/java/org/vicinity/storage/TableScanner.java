package org.vicinity.storage;

import com.google.common.base.Suppliers;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.Parts;
import org.vicinity.udf.memory.HeapRoom;

/** Reads a table as of one snapshot, with a part for each stretch that may hold a wanted row. */
final class TableScanner implements Parts {
  /** Larger parts are read one at a time, since several at once could fill the heap. */
  private static final long MAX_BYTES_AHEAD = HeapRoom.maxBytes() / 256;

  private final SegmentReader reader;
  private final TableState state;
  private final RowType rowType;
  private final List<Integer> columns;
  private final List<AnyOf> conditions;
  private final Runnable requireOpen;
  private final Iterator<Stretch> stretches;
  private final @Nullable Lookup lookup;

  /** Asked again for every part, and so worked out only once. */
  private final Supplier<Boolean> partsAreSmall;

  /** The loose rows that the lookup finds, by key. */
  private final NavigableMap<Long, RowChange> looseMatches = new TreeMap<>();

  /**
   * {@code requireOpen} throws once the snapshot is closed, after which its segments may be gone.
   */
  TableScanner(
      SegmentReader reader,
      TableState state,
      List<Integer> columns,
      List<AnyOf> hints,
      Runnable requireOpen) {
    this.reader = reader;
    this.state = state;
    this.rowType = state.heap().rowType;
    this.columns = columns;
    this.conditions = rowType.usable(hints);
    this.requireOpen = requireOpen;
    partsAreSmall = Suppliers.memoize(() -> state.segments().stream().allMatch(this::isSmall));
    stretches = Stretch.of(state.segments(), List.of()).iterator();
    lookup = Lookup.of(state.heap(), conditions).orElse(null);
    for (int i = 0; lookup != null && i < lookup.size(); i++) {
      lookup.searchLoose(state, i).forEach(row -> looseMatches.put(row.rowKey(), row));
    }
  }

  @Override
  public @Nullable Batches next() {
    return whileOpen(
        () -> {
          Batches part = null;
          while (part == null && stretches.hasNext()) {
            Stretch stretch = stretches.next();
            stretch = mayMatch(stretch.segment()) ? stretch : stretch.withoutSegment();
            part =
                lookup == null
                    ? part(stretch, null, state.changesIn(stretch))
                    : lookUp(stretch, lookup);
          }
          return part;
        });
  }

  private boolean mayMatch(@Nullable Segment segment) {
    return segment != null
        && conditions.stream()
            .allMatch(
                anyOf ->
                    anyOf.conditions().stream()
                        .anyMatch(
                            c -> segment.range(c.column()).allows(c.comparison(), c.value())));
  }

  private @Nullable Batches lookUp(Stretch stretch, Lookup search) {
    List<RowChange> loose = List.copyOf(looseMatches.subMap(stretch.from(), stretch.to()).values());
    Segment segment = stretch.segment();
    BitSet found = new BitSet();
    if (segment != null) {
      search.search(segment, reader, (row, sought) -> found.set(row));
    }
    if (segment == null || found.isEmpty()) {
      return part(stretch.withoutSegment(), null, loose);
    }
    long[] keys = reader.rowKeys(segment);
    return part(stretch, found.stream().filter(row -> !state.replaces(keys[row])).toArray(), loose);
  }

  private @Nullable Batches part(Stretch stretch, int @Nullable [] rows, List<RowChange> changes) {
    return stretch.segment() == null && changes.isEmpty()
        ? null
        : Batches.once(
            () ->
                whileOpen(
                    () ->
                        rowType.unshared(
                            stretch.read(reader, rowType, columns, rows, changes), columns)));
  }

  private <T extends @Nullable Object> T whileOpen(Supplier<T> work) {
    try {
      return work.get();
    } finally {
      requireOpen.run();
    }
  }

  @Override
  public boolean allowsReadAhead() {
    return partsAreSmall.get();
  }

  private boolean isSmall(Segment segment) {
    return columns.stream().mapToLong(segment::bytes).sum() <= MAX_BYTES_AHEAD;
  }
}
