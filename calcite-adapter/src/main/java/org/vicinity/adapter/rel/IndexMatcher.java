package org.vicinity.adapter.rel;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.BatchProgram;
import org.vicinity.adapter.codegen.PairProgram;
import org.vicinity.adapter.index.Place;
import org.vicinity.adapter.index.RowGroup;
import org.vicinity.adapter.index.SearchableRows;
import org.vicinity.adapter.rel.PointSearch.Bound;
import org.vicinity.adapter.runtime.Advice;
import org.vicinity.adapter.runtime.BatchMaker;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.RowMatcher;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.LongVector;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.geometry.NearbyIds;
import org.vicinity.udf.geometry.Neighbor;

/** One run of a {@link PointSearch}. Each outer row's matches come in the order of a scan. */
final class IndexMatcher implements RowMatcher {
  private final PointSearch search;
  private final SearchableRows index;
  private final Execution execution;
  private final BiFunction<Batch, Batch, Batches> allConditions;
  private final @Nullable BiFunction<Batch, Batch, Batches> unsettledConditions;

  /** Null if all rows are wanted. */
  private final @Nullable NearestRows nearest;

  private final boolean wantsNone;
  private final AtomicLong outerRowsSeen = new AtomicLong();

  IndexMatcher(PointSearch search, SearchableRows index, Execution execution) {
    this.search = search;
    this.index = index;
    this.execution = execution;
    allConditions = search.conditions().all().start(execution);
    PairProgram unsettled = search.conditions().unsettled();
    unsettledConditions = unsettled == null ? null : unsettled.start(execution);
    PointSearch.Nearest demand = search.nearest();
    long count = demand == null ? -1 : demand.limit().count(execution).orElse(-1);
    wantsNone = count == 0;
    nearest =
        demand != null && count > 0
            ? new NearestRows(demand, search.bound(), count, index, execution.budget())
            : null;
  }

  @Override
  public Batches match(Batch operands) {
    if (index.isScattered()) {
      long seen = outerRowsSeen.addAndGet(operands.size());
      Advice.KEEP_TO_ONE_TABLE.giveIfLarge(
          seen, index.rows(), seen * index.rows(), execution.control());
    }
    Searches searches = new Searches(operands);
    return searches.flatMap(
        candidates -> searches.check(searches.rowsOf(candidates), searches.wereMeasured));
  }

  /** Makes batches of candidates, each as its key and its outer row. */
  private final class Searches extends BatchMaker {
    private final Batch operands;
    private final BatchProgram.Attempt hints;
    private final Batch groupValues;
    private LongArrayList keys;
    private LongArrayList outerRows;
    private int position;

    // The last search by radius, which mostly serves the next outer row too.
    private @Nullable NearbyIds nearby;
    private @Nullable RowGroup searchedGroup;
    private double searchedReach;

    // Whether the index has applied the bound to every candidate: of the batch being made, and of
    // the last.
    private boolean areMeasured = true;
    private boolean wereMeasured;

    Searches(Batch operands) {
      super(execution);
      this.operands = operands;
      startBatch();
      hints = search.hints().tryEach(operands, execution);
      List<Vector> columns = hints.values().columns();
      groupValues =
          new Batch(operands.size(), columns.subList(search.centreWidth() + 1, columns.size()));
    }

    @Override
    protected boolean isDone() {
      return wantsNone || position == operands.size();
    }

    @Override
    protected boolean step() {
      int first = keys.size();
      boolean measured = addCandidates();
      areMeasured &= measured || keys.size() == first;
      Arrays.sort(keys.elements(), first, keys.size());
      while (outerRows.size() < keys.size()) {
        outerRows.add(position);
      }
      position++;
      return keys.size() < Batch.USUAL_SIZE;
    }

    /** Returns whether they are known to meet the bound on the distance, or to be in contact. */
    private boolean addCandidates() {
      if (hints.failed().get(position)) {
        // The query still holds the expression that failed, and alone knows whether to evaluate it.
        index.groups().forEach(group -> group.addAll(keys));
        return false;
      }
      Place centre = search.recipe().locator().read(hints, position, search.centreWidth());
      boolean measured = true;
      for (RowGroup group : index.groups(groupValues, position)) {
        execution.tick();
        measured &= addCandidates(group, centre);
      }
      return measured;
    }

    private boolean addCandidates(RowGroup group, Place centre) {
      if (centre instanceof Place.Unknown
          || group.clashesWith(centre)
          || (search.bound() == Bound.NONE && nearest == null)) {
        group.addAll(keys);
        return false;
      }
      if (!(centre instanceof Place.Known known)) {
        if (nearest != null && search.bound() == Bound.NONE) {
          nearest.addUnmeasured(group, this::passing, keys);
        } else {
          group.addLoose(keys);
        }
        return false;
      }
      return search.contact() == null
          ? addByDistance(group, known)
          : group.addInContact(search.contact(), known, execution.budget(), keys);
    }

    private boolean addByDistance(RowGroup group, Place.Known centre) {
      Vector radii = hints.values().column(search.centreWidth());
      double given = radii.isNull(position) ? -1 : radii.doubleAt(position);
      double radius = PointSearch.radius(given);
      if (!(centre instanceof Place.At at) || group.hasShapes()) {
        if (nearest != null) {
          nearest.addByAnchors(group, centre, radius, this::passing, keys);
        } else {
          group.addCandidates(centre, radius, keys);
        }
        return false;
      }
      boolean isExact = search.bound() != Bound.ROUGH && !Double.isNaN(given);
      double reach =
          !isExact
              ? roughly(at, radius)
              : search.bound() == Bound.BELOW ? Math.nextDown(radius) : radius;
      if (nearest != null) {
        nearest.addAround(group, at, reach, this::passing, keys);
      } else {
        addWithin(group, at, reach);
      }
      return isExact && !group.hasLoose();
    }

    /** A widened radius, which if it can is the last search's, so that that serves again. */
    private double roughly(Place.At centre, double radius) {
      double least = centre.widened(radius);
      double most = least + Math.abs(least) / 512;
      return least <= searchedReach && searchedReach <= most ? searchedReach : (least + most) / 2;
    }

    private void addWithin(RowGroup group, Place.At centre, double reach) {
      if (group != searchedGroup || reach != searchedReach) {
        nearby = group.within(reach);
        searchedGroup = group;
        searchedReach = reach;
      }
      if (nearby != null) {
        nearby.addAround(centre.x(), centre.y(), keys);
      }
      group.addLoose(keys);
    }

    /** Those of some rows that meet all conditions but the bound. */
    private List<Neighbor> passing(List<Neighbor> neighbors) {
      if (unsettledConditions == null || neighbors.isEmpty()) {
        return neighbors;
      }
      // Each is paired with a copy of the outer row, whose number then tells which have passed.
      int[] copies = new int[neighbors.size()];
      Arrays.fill(copies, position);
      long[] tried = neighbors.stream().mapToLong(Neighbor::id).toArray();
      Batch pairs = index.take(tried, copies.length).beside(LongVector.counting(0, copies.length));
      List<Neighbor> passing = new ArrayList<>();
      filter(operands.take(copies, copies.length), pairs, true)
          .forEach(
              passed ->
                  Arrays.stream(RowMatcher.outerRows(passed))
                      .forEach(i -> passing.add(neighbors.get(i))));
      return passing;
    }

    @Override
    protected Batch flush() {
      int size = outerRows.size();
      Batch candidates =
          new Batch(
              size,
              List.of(
                  new LongVector(ValueKind.LONG, keys.elements(), null, size),
                  new LongVector(ValueKind.LONG, outerRows.elements(), null, size)));
      wereMeasured = areMeasured;
      areMeasured = true;
      startBatch();
      return candidates;
    }

    private void startBatch() {
      int expected = Math.min(Batch.USUAL_SIZE, 4 * (operands.size() - position));
      keys = new LongArrayList(expected);
      outerRows = new LongArrayList(expected);
    }

    /** One outer row may match a whole table, so its rows are fetched a slice at a time. */
    Batches rowsOf(Batch candidates) {
      return candidates
          .inSlices(2 * Batch.USUAL_SIZE)
          .map(
              slice ->
                  index
                      .take(((LongVector) slice.column(0)).values(), slice.size())
                      .beside(slice.lastColumn()));
    }

    Batches check(Batches pairs, boolean measured) {
      return pairs.flatMap(batch -> filter(operands, batch, measured));
    }
  }

  private Batches filter(Batch outer, Batch pairs, boolean measured) {
    BiFunction<Batch, Batch, Batches> conditions = measured ? unsettledConditions : allConditions;
    return conditions == null ? Batches.of(pairs) : conditions.apply(outer, pairs);
  }
}
