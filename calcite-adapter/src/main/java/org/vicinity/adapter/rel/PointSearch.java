package org.vicinity.adapter.rel;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.BoundSource;
import org.vicinity.adapter.codegen.RowProgram;
import org.vicinity.adapter.index.Place;
import org.vicinity.adapter.index.RowGroup;
import org.vicinity.adapter.index.SearchableRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.Neighbor;

/**
 * Finds the candidate rows near one place.
 *
 * @param hints the centre; the radius; then a value for each of the recipe's group columns
 * @param centreWidth 2 if the centre is x and y, 1 if it is a geometry
 * @param bounded whether the query has a radius, and so drops rows at a NULL distance
 * @param nearest present if only the nearest rows are wanted
 * @param runsOnce whether the centre is the same throughout the statement
 */
public record PointSearch(
    Function<Execution, BoundSource> input,
    SearchableRows.Recipe recipe,
    Operands.Hints hints,
    int centreWidth,
    boolean bounded,
    @Nullable Nearest nearest,
    boolean runsOnce) {

  /** How many times further a search goes when too few rows have passed its filter. */
  private static final int GROWTH = 4;

  /**
   * A demand for the nearest rows that pass a filter.
   *
   * @param withTies whether rows as near as the last are wanted too, for other sort keys to order
   */
  public record Nearest(RowLimit limit, RowProgram filter, boolean nullsFirst, boolean withTies) {}

  public Rows open(Execution execution) {
    BoundSource rows = input.apply(execution);
    SearchableRows index;
    try {
      index = rows.index(recipe, execution);
    } catch (VicinityException e) {
      if (runsOnce && e.state() == SqlState.OUT_OF_MEMORY) {
        return rows.open(execution);
      }
      throw e;
    }
    LongArrayList keys = new LongArrayList();
    @Nullable Object[] values = hints.evaluate(execution);
    if (values == null) {
      index.groups().forEach(group -> group.addAll(keys));
      return index.inScanOrder(keys);
    }
    RowGroup group = index.group(Arrays.asList(values).subList(centreWidth + 1, values.length));
    Place centre = Place.of(recipe.locator().metric(), values, centreWidth);
    double radius = radius(values[centreWidth]);
    OptionalLong count = nearest == null ? OptionalLong.empty() : nearest.limit.count(execution);
    if (count.isPresent() && centre instanceof Place.At at) {
      addNearest(index, group, at, radius, count.getAsLong(), execution, keys);
    } else if (bounded) {
      addWithin(group, centre, radius, keys);
    } else {
      group.addAll(keys);
    }
    return index.inScanOrder(keys);
  }

  /** Nothing is within a NULL radius. How NaN compares is left to the query. */
  static double radius(@Nullable Object value) {
    double radius = value == null ? -1 : ((Number) value).doubleValue();
    return Double.isNaN(radius) ? Double.POSITIVE_INFINITY : radius;
  }

  /** Adds every row that may be within a radius of a place, or whose distance may be an error. */
  static void addWithin(RowGroup group, Place centre, double radius, LongList keys) {
    if (centre instanceof Place.At at) {
      group.addLoose(keys);
      group.addWithin(at.x(), at.y(), widened(radius), keys);
    } else if (centre instanceof Place.Around shape) {
      group.addLoose(keys);
      group.addWithin(shape.x(), shape.y(), widened(shape.extent() + radius), keys);
    } else if (centre instanceof Place.Unknown) {
      group.addAll(keys);
    } else {
      group.addLoose(keys);
    }
  }

  /** A query may scale a distance before it compares it, and then it rounds differently. */
  private static double widened(double distance) {
    return distance * (1 + 1e-12) + 1e-290;
  }

  private void addNearest(
      SearchableRows index,
      RowGroup group,
      Place.At centre,
      double radius,
      long count,
      Execution execution,
      LongList keys) {
    Nearest demand = requireNonNull(nearest);
    if (count == 0) {
      return;
    }
    // Each round's neighbours begin with the last round's; those that passed are in keys.
    List<Neighbor> neighbors = List.of();
    int tried = 0;
    for (long wanted = count; keys.size() < count; wanted *= GROWTH) {
      neighbors = group.nearest(centre, wanted, widened(radius), execution.budget());
      for (; tried < neighbors.size() && keys.size() < count; tried++) {
        execution.tick();
        long key = neighbors.get(tried).id();
        if (demand.filter.apply(execution, index.row(key)) != null) {
          keys.add(key);
        }
      }
      if (neighbors.size() < wanted) {
        break;
      }
    }
    boolean isFull = keys.size() == count;
    if (isFull && demand.withTies) {
      keys.clear();
      group.addWithin(centre.x(), centre.y(), widened(neighbors.get(tried - 1).distance()), keys);
    }
    if (!bounded && (demand.nullsFirst || !isFull)) {
      group.addNowhere(keys);
    }
    group.addLoose(keys);
  }
}
