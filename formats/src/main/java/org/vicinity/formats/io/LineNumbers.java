package org.vicinity.formats.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Counts lines of some kind, and keeps the numbers of the first few for a message. */
public final class LineNumbers {
  private static final int KEPT = 5;

  private final List<Long> first = new ArrayList<>();
  private long count;

  public void add(long line) {
    if (count++ < KEPT) {
      first.add(line);
    }
  }

  /** Adds lines that all come after these. */
  public void append(LineNumbers next) {
    first.addAll(next.first.subList(0, Math.min(next.first.size(), KEPT - first.size())));
    count += next.count;
  }

  public long count() {
    return count;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  /** For example "line 7", or "lines 7, 9, 12, 20, 31 and 4 more". */
  String describe(String noun) {
    String numbers = first.stream().map(String::valueOf).collect(Collectors.joining(", "));
    String more = count > KEPT ? " and " + (count - KEPT) + " more" : "";
    return noun + (count == 1 ? " " : "s ") + numbers + more;
  }
}
