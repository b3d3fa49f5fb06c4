package org.vicinity.storage;

import com.google.common.collect.ImmutableRangeSet;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Hands out the row keys of one heap, and knows which of them belong to uncommitted blocks. */
final class RowKeys {
  private final NavigableMap<Long, RowBlock> hidden = new TreeMap<>();
  private final Set<RowBlock> abandoned = new HashSet<>();
  private long next;

  RowKeys(long next) {
    this.next = next;
  }

  /** Returns the first of some consecutive new keys. */
  synchronized long take(int count) {
    next += count;
    return next - count;
  }

  synchronized RowBlock takeBlock(H2Table heap, int count) {
    long first = take(count);
    RowBlock block = new RowBlock(heap, first, first + count);
    hide(block);
    return block;
  }

  synchronized void hide(RowBlock block) {
    hidden.put(block.from(), block);
  }

  /** Notes that a block will never be committed, though its rows are still in H2. */
  synchronized void abandon(RowBlock block) {
    abandoned.add(block);
  }

  /** Notes that a block has been committed or deleted. */
  synchronized void forget(RowBlock block) {
    hidden.remove(block.from());
    abandoned.remove(block);
  }

  synchronized Optional<RowBlock> blockOf(long key) {
    return Optional.ofNullable(hidden.floorEntry(key))
        .map(Map.Entry::getValue)
        .filter(block -> key < block.to());
  }

  synchronized RangeSet<Long> abandonedKeys() {
    return ImmutableRangeSet.unionOf(abandoned.stream().map(RowBlock::keys).toList());
  }

  /** The keys handed out so far, but for those in other blocks than these. */
  synchronized ImmutableRangeSet<Long> visibleKeys(Set<RowBlock> shown) {
    RangeSet<Long> visible = TreeRangeSet.create();
    visible.add(Range.closedOpen(0L, next));
    hidden.values().stream()
        .filter(block -> !shown.contains(block))
        .forEach(block -> visible.remove(block.keys()));
    return ImmutableRangeSet.copyOf(visible);
  }
}
