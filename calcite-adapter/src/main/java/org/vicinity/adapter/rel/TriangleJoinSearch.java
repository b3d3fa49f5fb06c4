package org.vicinity.adapter.rel;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.BoundSource;
import org.vicinity.adapter.index.Place;
import org.vicinity.adapter.index.SearchableRows;
import org.vicinity.adapter.index.TriangleRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.Budget;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.triangles.PerimeterOrder;
import org.vicinity.udf.triangles.Triangle;

/**
 * Finds the candidate triples of a triangle join: the rows of three corners side by side, in the
 * order of their ids. These are the smallest triangles if the rows and the parameters allow it, and
 * otherwise the result of index joins.
 *
 * @param corners the rows of each corner, which differ at most in their parameters
 * @param radii for the sides 1-2, 1-3 and 2-3; infinite if the query has no radius
 * @param strict for each side, whether it must be shorter than its radius
 * @param withTies whether all triangles as small as the last are wanted, for other keys to order
 */
public record TriangleJoinSearch(
    List<Function<Execution, BoundSource>> corners,
    TriangleRows.Recipe recipe,
    Operands.Hints radii,
    List<Boolean> strict,
    boolean bounded,
    PerimeterOrder order,
    RowLimit limit,
    boolean nullsFirst,
    boolean withTies) {

  private static final int GROWTH = 4;

  /** A search for ties, or for sides of unequal radii, gives up after this many more triangles. */
  private static final long MAX_SURPLUS = 100_000;

  public Rows open(Execution execution) {
    List<BoundSource> inputs = corners.stream().map(corner -> corner.apply(execution)).toList();
    @Nullable Object[] values = radii.evaluate(execution);
    double[] longest = new double[3];
    for (int side = 0; side < 3; side++) {
      longest[side] = values == null ? Double.POSITIVE_INFINITY : PointSearch.radius(values[side]);
      if (strict.get(side)) {
        longest[side] = Math.nextDown(longest[side]);
      }
    }
    OptionalLong count = limit.count(execution);
    boolean radiiAreKnown = values != null && !Arrays.asList(values).contains(Double.NaN);
    boolean rowsAreTheSame =
        inputs.stream().allMatch(input -> input.parameters().equals(inputs.get(0).parameters()));
    if (count.isPresent() && radiiAreKnown && rowsAreTheSame) {
      TriangleRows index = inputs.get(0).index(recipe, execution);
      if (index.isUsable()) {
        return smallest(index, count.getAsLong(), longest, inputs, execution);
      }
    }
    return joined(inputs, longest, bounded, execution);
  }

  private Rows smallest(
      TriangleRows index,
      long count,
      double[] longest,
      List<BoundSource> inputs,
      Execution execution) {
    if (count == 0 || Math.min(longest[0], Math.min(longest[1], longest[2])) < 0) {
      return Rows.empty();
    }
    boolean hasNullPerimeters = !bounded && index.hasRowsNowhere();
    if (hasNullPerimeters && nullsFirst) {
      return joined(inputs, longest, false, execution);
    }
    double radius = Math.max(longest[0], Math.max(longest[1], longest[2]));
    for (long wanted = withTies ? count + 1 : count; ; wanted *= GROWTH) {
      List<Triangle> found = topK(index, wanted, radius, execution.budget());
      List<Triangle> fitting = fitting(found, longest);
      boolean isFull = fitting.size() >= count;
      if (!isFull && hasNullPerimeters) {
        return joined(inputs, longest, false, execution);
      }
      double last = isFull ? fitting.get((int) count - 1).perimeter() : Double.POSITIVE_INFINITY;
      if (found.size() < wanted
          || (isFull && (!withTies || found.get(found.size() - 1).perimeter() > last))) {
        return Rows.of(
            fitting.iterator(),
            t -> sideBySide(index.row(t.id1()), index.row(t.id2()), index.row(t.id3())));
      }
      if (wanted - count > MAX_SURPLUS) {
        // No side is longer than its perimeter.
        double[] shorter = Arrays.stream(longest).map(side -> Math.min(side, last)).toArray();
        return joined(inputs, shorter, true, execution);
      }
    }
  }

  private List<Triangle> topK(TriangleRows index, long count, double radius, Budget budget) {
    try {
      return index.triangles().topK(count, radius, order, budget);
    } catch (VicinityException e) {
      if (e.state() != SqlState.OUT_OF_MEMORY) {
        throw e;
      }
      throw new VicinityException(
          e.state(), "The triangle join has too many rows to sort. Lower its LIMIT or radius", e);
    }
  }

  private List<Triangle> fitting(List<Triangle> triangles, double[] longest) {
    if (longest[0] == longest[1] && longest[1] == longest[2]) {
      return triangles;
    }
    Metric metric = recipe.locator().metric();
    return triangles.stream()
        .filter(t -> metric.distance(t.x1(), t.y1(), t.x2(), t.y2()) <= longest[0])
        .filter(t -> metric.distance(t.x1(), t.y1(), t.x3(), t.y3()) <= longest[1])
        .filter(t -> metric.distance(t.x2(), t.y2(), t.x3(), t.y3()) <= longest[2])
        .toList();
  }

  /** Streams each first corner with every pair of the rows that are near enough to it. */
  private Rows joined(
      List<BoundSource> inputs, double[] longest, boolean nearOnly, Execution execution) {
    SearchableRows.Recipe byPlace =
        new SearchableRows.Recipe(recipe.locator(), List.of(), List.of());
    List<SearchableRows> tables =
        inputs.stream().map(input -> input.index(byPlace, execution)).toList();
    Rows firsts = near(tables.get(0), new Place.Unknown(), 0);
    return flatMap(
        firsts,
        first -> {
          execution.tick();
          Place centre = nearOnly ? recipe.locator().locate(first) : new Place.Unknown();
          List<@Nullable Object[]> thirds = new ArrayList<>();
          Rows nearby = near(tables.get(2), centre, longest[1]);
          for (@Nullable Object[] third = nearby.next(); third != null; third = nearby.next()) {
            thirds.add(third);
          }
          return flatMap(
              near(tables.get(1), centre, longest[0]),
              second -> Rows.of(thirds.iterator(), third -> sideBySide(first, second, third)));
        });
  }

  private static Rows near(SearchableRows table, Place centre, double radius) {
    LongArrayList keys = new LongArrayList();
    table.groups().forEach(group -> group.addCandidates(centre, radius, keys));
    return table.inScanOrder(keys);
  }

  private static Rows flatMap(Rows outer, Function<@Nullable Object[], Rows> expand) {
    return new Rows() {
      private Rows inner = Rows.empty();

      @Override
      public @Nullable Object @Nullable [] next() {
        @Nullable Object[] row = inner.next();
        while (row == null) {
          @Nullable Object[] next = outer.next();
          if (next == null) {
            return null;
          }
          inner = expand.apply(next);
          row = inner.next();
        }
        return row;
      }
    };
  }

  private static @Nullable Object[] sideBySide(
      @Nullable Object[] first, @Nullable Object[] second, @Nullable Object[] third) {
    int width = first.length;
    @Nullable Object[] row = Arrays.copyOf(first, 3 * width);
    System.arraycopy(second, 0, row, width, width);
    System.arraycopy(third, 0, row, 2 * width, width);
    return row;
  }
}
