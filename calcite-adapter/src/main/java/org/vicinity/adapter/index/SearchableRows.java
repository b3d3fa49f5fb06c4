package org.vicinity.adapter.index;

import com.google.common.collect.Lists;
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

/**
 * A cached index of whole rows by their place, for distance joins and searches. It refuses no row.
 * Where the query also compares some columns for equality, each value of those has its own group.
 */
public final class SearchableRows implements LiveIndex {
  private static final int BYTES_PER_GROUP = 200;

  private final Recipe recipe;
  private final RowStore rows;
  private final Map<List<Object>, RowGroup> groups = new HashMap<>();

  /** {@code groupColumns} hold whole numbers, dates or text. */
  public record Recipe(Locator locator, List<Integer> groupColumns)
      implements IndexRecipe<SearchableRows> {
    @Override
    public String kind() {
      return "rows";
    }

    @Override
    public SearchableRows build(KeyedRows input, Budget budget) {
      SearchableRows index = new SearchableRows(this, new RowStore());
      for (@Nullable Object[] row = input.next(); row != null; row = input.next()) {
        RowGroup group = index.groupFor(row);
        if (group != null) {
          index.rows.put(input.key(), row, budget);
          group.append(input.key());
        }
      }
      index.groups.values().forEach(group -> group.index(locator, index.rows, budget));
      return index;
    }
  }

  private SearchableRows(Recipe recipe, RowStore rows) {
    this.recipe = recipe;
    this.rows = rows;
  }

  /** The rows whose group columns equal these values. */
  public RowGroup group(List<@Nullable Object> values) {
    List<Object> name = nameOf(values);
    RowGroup group = name == null ? null : groups.get(name);
    return group == null ? new RowGroup() : group;
  }

  public Collection<RowGroup> groups() {
    return groups.values();
  }

  public @Nullable Object[] row(long key) {
    return rows.get(key);
  }

  /** The rows with these keys, in the order of a scan, whatever the index's history. */
  public Rows inScanOrder(LongArrayList keys) {
    Arrays.sort(keys.elements(), 0, keys.size());
    return Rows.numbered(keys.size(), i -> rows.get(keys.getLong(i)));
  }

  /** Null for a row that equals nothing, and so is left out. */
  private @Nullable RowGroup groupFor(@Nullable Object[] row) {
    List<Object> name = groupName(row);
    return name == null ? null : groups.computeIfAbsent(name, unused -> new RowGroup());
  }

  private @Nullable List<Object> groupName(@Nullable Object[] row) {
    return nameOf(Lists.transform(recipe.groupColumns, column -> row[column]));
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
    for (Delta.Row row : delta.removed()) {
      RowGroup group = groupFor(row.values());
      if (group != null) {
        group.remove(row.key(), recipe.locator.locate(rows.get(row.key())));
        rows.remove(row.key());
        if (group.isEmpty()) {
          groups.remove(groupName(row.values()));
        }
      }
    }
    for (Delta.Row row : delta.added()) {
      RowGroup group = groupFor(row.values());
      if (group != null) {
        rows.put(row.key(), row.values(), budget);
        group.insert(row.key(), recipe.locator.locate(row.values()));
        group.index(recipe.locator, rows, budget);
      }
    }
    return true;
  }

  @Override
  public LiveIndex copy() {
    SearchableRows copy = new SearchableRows(recipe, rows.copy());
    groups.forEach((name, group) -> copy.groups.put(name, group.copy()));
    return copy;
  }

  @Override
  public long rows() {
    return rows.size();
  }

  @Override
  public long bytes() {
    return rows.bytes() + (long) groups.size() * BYTES_PER_GROUP;
  }

  @Override
  public String detail() {
    return recipe.locator + (recipe.groupColumns.isEmpty() ? "" : "; " + groups.size() + " groups");
  }
}
