package org.vicinity.adapter.rel;

import com.google.common.math.LongMath;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.vicinity.adapter.index.Place;
import org.vicinity.adapter.index.RowGroup;
import org.vicinity.adapter.index.SearchableRows;
import org.vicinity.adapter.rel.PointSearch.Bound;
import org.vicinity.adapter.rel.PointSearch.Ties;
import org.vicinity.udf.Budget;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.geometry.Neighbor;

/**
 * Finds the rows that may be among the first when they are sorted by distance. It serves one run of
 * a {@link PointSearch}, on any threads.
 */
final class NearestRows {
  /** How many times further a search goes when it has found too few rows. */
  private static final int GROWTH = 4;

  private final PointSearch.Nearest demand;
  private final Bound bound;
  private final long wanted;
  private final SearchableRows index;
  private final Budget budget;

  /** The order of each group's rows when all their distances are NULL. */
  private final Map<RowGroup, List<Neighbor>> unmeasured = new ConcurrentHashMap<>();

  NearestRows(
      PointSearch.Nearest demand, Bound bound, long wanted, SearchableRows index, Budget budget) {
    this.demand = demand;
    this.bound = bound;
    this.wanted = wanted;
    this.index = index;
    this.budget = budget;
  }

  /**
   * Adds the keys for a point, in a group that has no shapes.
   *
   * @param passing picks the rows that meet the query's other conditions
   */
  void addAround(
      RowGroup group,
      Place.At centre,
      double reach,
      UnaryOperator<List<Neighbor>> passing,
      LongArrayList keys) {
    // A row that only rounding puts behind the last may be before it, or within the bound.
    boolean isRounded = !demand.isExact() || bound == Bound.ROUGH;
    Ties ties = isRounded && demand.ties() == Ties.CUT ? Ties.KEPT : demand.ties();
    double last =
        addFirst(
            count -> group.nearest(centre, count, reach, budget),
            passing,
            ties,
            centre::widened,
            keys);
    addNowhereIfWanted(group, last, keys);
    group.addLoose(keys);
  }

  /**
   * Adds the keys where shapes take part. Rows are no farther apart than their anchors, so the
   * nearest anchors give a radius that holds enough rows.
   */
  void addByAnchors(
      RowGroup group,
      Place.Known centre,
      double radius,
      UnaryOperator<List<Neighbor>> passing,
      LongArrayList keys) {
    // Anchors at different distances may belong to shapes that tie.
    double last =
        demand.ties() == Ties.COUNTED_ONCE && wanted > 1
            ? Double.POSITIVE_INFINITY
            : addFirst(
                count -> group.nearest(centre.anchor(), count, radius, budget),
                passing,
                Ties.CUT,
                DoubleUnaryOperator.identity(),
                new LongArrayList());
    group.addCandidates(centre, Math.min(radius, last), keys);
    addNowhereIfWanted(group, last, keys);
  }

  private void addNowhereIfWanted(RowGroup group, double last, LongArrayList keys) {
    if (bound == Bound.NONE && (demand.nullsFirst() || last == Double.POSITIVE_INFINITY)) {
      group.addNowhere(keys);
    }
  }

  /** Adds the keys for a centre that is nowhere, so that all rows tie. */
  void addUnmeasured(RowGroup group, UnaryOperator<List<Neighbor>> passing, LongArrayList keys) {
    if (demand.ties() != Ties.CUT && demand.tieBreak() == null) {
      group.addAll(keys);
      return;
    }
    List<Neighbor> sorted = unmeasured.computeIfAbsent(group, this::byTieBreak);
    addFirst(
        count -> sorted.subList(0, (int) Math.min(count, sorted.size())),
        passing,
        demand.ties(),
        DoubleUnaryOperator.identity(),
        keys);
  }

  /** A group's rows in order, with the next sort key in place of a distance. */
  private List<Neighbor> byTieBreak(RowGroup group) {
    LongArrayList keys = new LongArrayList();
    group.addAll(keys);
    PointSearch.TieBreak next = demand.tieBreak();
    IntToDoubleFunction values =
        next == null ? row -> 0 : sortValues(next, index.take(keys.elements(), keys.size()));
    return IntStream.range(0, keys.size())
        .mapToObj(row -> new Neighbor(keys.getLong(row), values.applyAsDouble(row)))
        .sorted(Comparator.comparingDouble(Neighbor::distance).thenComparingLong(Neighbor::id))
        .toList();
  }

  private static IntToDoubleFunction sortValues(PointSearch.TieBreak key, Batch rows) {
    Vector values = rows.column(key.column());
    double ofNull = key.nullsFirst() ? -Double.MAX_VALUE : Double.MAX_VALUE;
    return row -> values.isNull(row) ? ofNull : (key.ascending() ? 1 : -1) * values.doubleAt(row);
  }

  /**
   * Adds the keys of the wanted rows. Returns the distance of the last, or infinity if the rows ran
   * out first.
   *
   * @param sorted gives so many rows in order, or all that there are
   * @param tiesUpTo gives the greatest distance that may tie with another
   */
  private double addFirst(
      LongFunction<List<Neighbor>> sorted,
      UnaryOperator<List<Neighbor>> passing,
      Ties ties,
      DoubleUnaryOperator tiesUpTo,
      LongArrayList keys) {
    // One more shows whether any ties with the last.
    long asked = ties == Ties.CUT ? wanted : LongMath.saturatedAdd(wanted, 1);
    long counted = 0;
    double last = Double.NEGATIVE_INFINITY;
    // Each round's rows begin with the last round's.
    for (int tried = 0; ; asked = LongMath.saturatedMultiply(asked, GROWTH)) {
      List<Neighbor> found = sorted.apply(asked);
      for (Neighbor row : passing.apply(tried == 0 ? found : found.subList(tried, found.size()))) {
        boolean isTied =
            ties != Ties.CUT && counted > 0 && row.distance() <= tiesUpTo.applyAsDouble(last);
        if (counted >= wanted && !isTied) {
          return last;
        }
        keys.add(row.id());
        counted += isTied && ties == Ties.COUNTED_ONCE ? 0 : 1;
        last = row.distance();
      }
      boolean ranOut = found.size() < asked;
      if (counted >= wanted && (ranOut || ties == Ties.CUT)) {
        return last;
      } else if (ranOut) {
        return Double.POSITIVE_INFINITY;
      }
      tried = found.size();
    }
  }
}
