package org.vicinity.adapter.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.Delta;
import org.vicinity.adapter.cache.IndexRecipe;
import org.vicinity.adapter.cache.LiveIndex;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.Budget;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.LongVector;

/**
 * A cached index of whole rows by their place, for spatial joins and searches. It refuses no row.
 * Rows are grouped by any columns that the query compares for equality, and then by any for each
 * value of which it wants the nearest.
 */
public final class SearchableRows implements LiveIndex {
  private static final int BYTES_PER_GROUP = 400;

  /** Where there may be many groups, a smaller one is not worth the memory of an index. */
  private static final int MIN_INDEXED_GROUP = 8;

  private final Recipe recipe;
  private final RowStore rows;
  private final RowGroups groups;
  private long shapeBytes;

  /**
   * How rows are placed and grouped.
   *
   * @param groupColumns hold whole numbers, dates or text, in which NULL equals nothing
   * @param eachColumns hold any values, NULL being one
   */
  public record Recipe(Locator locator, List<Integer> groupColumns, List<Integer> eachColumns)
      implements IndexRecipe<SearchableRows> {
    @Override
    public String kind() {
      return "rows";
    }

    @Override
    public SearchableRows build(KeyedRows input, Budget budget) {
      RowGroups groups = new RowGroups(locator.metric());
      RowStore rows =
          RowStore.of(
                  input.kinds(), input.batches().map(batch -> addToGroups(batch, groups)), budget)
              .orElseThrow();
      long bytes = rows.bytes();
      for (RowGroup group : groups.all().toList()) {
        index(group, rows, budget);
        bytes += group.shapeBytes();
        RowStore.require(bytes, rows.size(), budget);
      }
      return new SearchableRows(this, rows, groups);
    }

    private boolean isGrouped() {
      return !groupColumns.isEmpty() || !eachColumns.isEmpty();
    }

    private void index(RowGroup group, RowStore rows, Budget budget) {
      group.index(isGrouped() ? MIN_INDEXED_GROUP : 1, locator, rows, budget);
    }

    /** Returns the rows that are in a group. The others equal nothing, and so are left out. */
    private Batch addToGroups(Batch rows, RowGroups groups) {
      Batch names = rows.select(groupColumns);
      Batch values = rows.select(eachColumns);
      long[] keys = ((LongVector) rows.lastColumn()).values();
      IntArrayList kept = new IntArrayList(rows.size());
      for (int row = 0; row < rows.size(); row++) {
        List<Object> name = nameOf(valuesOf(names, row));
        if (name != null) {
          groups.obtain(name, valuesOf(values, row)).append(keys[row]);
          kept.add(row);
        }
      }
      return kept.size() == rows.size() ? rows : rows.take(kept.elements(), kept.size());
    }
  }

  private SearchableRows(Recipe recipe, RowStore rows, RowGroups groups) {
    this.groups = groups;
    this.recipe = recipe;
    this.rows = rows;
    shapeBytes = groups.all().mapToLong(RowGroup::shapeBytes).sum();
  }

  /** The rows whose group columns equal those of one row of a batch. */
  public List<RowGroup> groups(Batch values, int row) {
    List<Object> name = nameOf(valuesOf(values, row));
    return name == null ? List.of() : groups.named(name);
  }

  public Stream<RowGroup> groups() {
    return groups.all();
  }

  /** Whether it is split by so many values that a search, which tries each, meets most rows. */
  public boolean isScattered() {
    return !recipe.eachColumns.isEmpty()
        && recipe.groupColumns.isEmpty()
        && 2L * groups.size() > rows.size();
  }

  /** The rows with the first {@code count} of some keys. */
  public Batch take(long[] keys, int count) {
    return rows.take(keys, 0, count);
  }

  /** The rows with these keys, in the order of a scan, whatever the index's history. */
  public Rows inScanOrder(LongArrayList keys) {
    Arrays.sort(keys.elements(), 0, keys.size());
    return Rows.numbered(keys.size(), i -> rows.get(keys.getLong(i)));
  }

  private static List<@Nullable Object> valuesOf(Batch values, int row) {
    return values.width() == 0 ? Collections.emptyList() : Arrays.asList(values.row(row));
  }

  private static List<@Nullable Object> valuesOf(KeyedRows row, List<Integer> columns) {
    return columns.stream().map(row::get).toList();
  }

  private static @Nullable List<Object> nameOf(List<@Nullable Object> values) {
    if (values.isEmpty()) {
      return List.of();
    }
    List<Object> name = new ArrayList<>(values.size());
    for (Object value : values) {
      if (value == null) {
        return null;
      }
      name.add(value instanceof Number whole ? (Object) whole.longValue() : value);
    }
    return name;
  }

  @Override
  public boolean apply(Delta delta, Budget budget) {
    for (KeyedRows row = delta.removed(); row.next(); ) {
      List<Object> name = nameOf(valuesOf(row, recipe.groupColumns));
      if (name != null) {
        List<@Nullable Object> each = valuesOf(row, recipe.eachColumns);
        RowGroup group = groups.obtain(name, each);
        shapeBytes -= group.shapeBytes();
        group.remove(row.key(), recipe.locator.locate(row.values()));
        shapeBytes += group.shapeBytes();
        rows.remove(row.key());
        if (group.isEmpty()) {
          groups.remove(name, each);
        }
      }
    }
    for (KeyedRows row = delta.added(); row.next(); ) {
      List<Object> name = nameOf(valuesOf(row, recipe.groupColumns));
      if (name != null) {
        RowGroup group = groups.obtain(name, valuesOf(row, recipe.eachColumns));
        rows.put(row.key(), row.values(), budget);
        shapeBytes -= group.shapeBytes();
        group.insert(row.key(), recipe.locator.locate(row.values()), budget);
        recipe.index(group, rows, budget);
        shapeBytes += group.shapeBytes();
      }
    }
    return true;
  }

  @Override
  public LiveIndex copy() {
    return new SearchableRows(recipe, rows.copy(), groups.copy());
  }

  @Override
  public long rows() {
    return rows.size();
  }

  @Override
  public long bytes() {
    return rows.bytes() + shapeBytes + (long) groups.size() * BYTES_PER_GROUP;
  }

  @Override
  public String detail() {
    return recipe.locator + (recipe.isGrouped() ? "; " + groups.size() + " groups" : "");
  }
}
