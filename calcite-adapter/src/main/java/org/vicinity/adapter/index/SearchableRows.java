package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
 * Where the query also compares some columns for equality, each value of those has its own group.
 */
public final class SearchableRows implements LiveIndex {
  private static final int BYTES_PER_GROUP = 300;

  /** Where there may be many groups, a smaller one is not worth the memory of an index. */
  private static final int MIN_INDEXED_GROUP = 8;

  private final Recipe recipe;
  private final RowStore rows;
  private final Map<List<Object>, RowGroup> groups;
  private final RowGroup noRows;
  private long shapeBytes;

  /** {@code groupColumns} hold whole numbers, dates or text. */
  public record Recipe(Locator locator, List<Integer> groupColumns)
      implements IndexRecipe<SearchableRows> {
    @Override
    public String kind() {
      return "rows";
    }

    @Override
    public SearchableRows build(KeyedRows input, Budget budget) {
      Map<List<Object>, RowGroup> groups = new HashMap<>();
      RowStore rows =
          RowStore.of(
                  input.kinds(), input.batches().map(batch -> addToGroups(batch, groups)), budget)
              .orElseThrow();
      groups.values().forEach(group -> index(group, rows, budget));
      return new SearchableRows(this, rows, groups);
    }

    private RowGroup newGroup() {
      return new RowGroup(locator.metric());
    }

    private void index(RowGroup group, RowStore rows, Budget budget) {
      group.index(groupColumns.isEmpty() ? 1 : MIN_INDEXED_GROUP, locator, rows, budget);
    }

    /** Returns the rows that are in a group. The others equal nothing, and so are left out. */
    private Batch addToGroups(Batch rows, Map<List<Object>, RowGroup> groups) {
      Batch names = rows.select(groupColumns);
      long[] keys = ((LongVector) rows.lastColumn()).values();
      IntArrayList kept = new IntArrayList(rows.size());
      for (int row = 0; row < rows.size(); row++) {
        List<Object> name = nameOf(names, row);
        if (name != null) {
          groups.computeIfAbsent(name, unused -> newGroup()).append(keys[row]);
          kept.add(row);
        }
      }
      return kept.size() == rows.size() ? rows : rows.take(kept.elements(), kept.size());
    }
  }

  private SearchableRows(Recipe recipe, RowStore rows, Map<List<Object>, RowGroup> groups) {
    this.groups = groups;
    this.recipe = recipe;
    this.rows = rows;
    noRows = recipe.newGroup();
    shapeBytes = groups.values().stream().mapToLong(RowGroup::shapeBytes).sum();
  }

  /** The rows whose group columns equal those of one row of a batch. */
  public RowGroup group(Batch values, int row) {
    List<Object> name = nameOf(values, row);
    RowGroup group = name == null ? null : groups.get(name);
    return group == null ? noRows : group;
  }

  public Collection<RowGroup> groups() {
    return groups.values();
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

  private static @Nullable List<Object> nameOf(Batch values, int row) {
    return values.width() == 0 ? List.of() : nameOf(Arrays.asList(values.row(row)));
  }

  private @Nullable List<Object> nameOf(KeyedRows row) {
    return nameOf(recipe.groupColumns.stream().map(row::get).toList());
  }

  private static @Nullable List<Object> nameOf(List<@Nullable Object> values) {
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
      List<Object> name = nameOf(row);
      if (name != null) {
        RowGroup group = requireNonNull(groups.get(name));
        shapeBytes -= group.shapeBytes();
        group.remove(row.key(), recipe.locator.locate(row.values()));
        shapeBytes += group.shapeBytes();
        rows.remove(row.key());
        if (group.isEmpty()) {
          groups.remove(name);
        }
      }
    }
    for (KeyedRows row = delta.added(); row.next(); ) {
      List<Object> name = nameOf(row);
      if (name != null) {
        RowGroup group = groups.computeIfAbsent(name, unused -> recipe.newGroup());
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
    Map<List<Object>, RowGroup> copies = new HashMap<>();
    groups.forEach((name, group) -> copies.put(name, group.copy()));
    return new SearchableRows(recipe, rows.copy(), copies);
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
    return recipe.locator + (recipe.groupColumns.isEmpty() ? "" : "; " + groups.size() + " groups");
  }
}
