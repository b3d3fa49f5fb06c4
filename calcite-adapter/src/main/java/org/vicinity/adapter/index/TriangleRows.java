package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.Delta;
import org.vicinity.adapter.cache.IndexRecipe;
import org.vicinity.adapter.cache.LiveIndex;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.udf.Budget;
import org.vicinity.udf.geometry.Points;
import org.vicinity.udf.triangles.TriangleIndex;

/**
 * A cached index of whole rows, for the triangle join. It refuses no row, but is not {@linkplain
 * #isUsable usable} if an id repeats or a place is neither a point nor NULL.
 */
public final class TriangleRows implements LiveIndex {
  private final Recipe recipe;
  private final Ids ids;

  /** The rows of the points, under the codes of their ids. */
  private final RowStore rows;

  private @Nullable TriangleIndex triangles;
  private long rowsNowhere;

  /** Builds the index from rows with their id in one column. */
  public record Recipe(Locator locator, int idColumn, SqlTypeName idType)
      implements IndexRecipe<TriangleRows> {
    @Override
    public String kind() {
      return "triangle rows";
    }

    @Override
    public TriangleRows build(KeyedRows input, Budget budget) {
      TriangleRows index = new TriangleRows(this, Ids.of(idType), new RowStore());
      PointBuffer buffer = new PointBuffer(budget);
      Consumer<PointRow> sink = buffer::add;
      for (@Nullable Object[] row = input.next(); row != null; row = input.next()) {
        if (!index.add(row, sink, budget)) {
          return new TriangleRows(this, Ids.of(idType), new RowStore());
        }
      }
      Points points = buffer.toPoints(locator.metric(), index.ids.order());
      index.triangles = TriangleIndex.build(points, /* distinctLocations= */ false, budget);
      return index;
    }
  }

  private TriangleRows(Recipe recipe, Ids ids, RowStore rows) {
    this.recipe = recipe;
    this.ids = ids;
    this.rows = rows;
  }

  public boolean isUsable() {
    return triangles != null;
  }

  /** Whether some row has an id but no place, and so makes triples with a NULL perimeter. */
  public boolean hasRowsNowhere() {
    return rowsNowhere > 0;
  }

  public TriangleIndex triangles() {
    return requireNonNull(triangles);
  }

  /** The row at a triangle's corner. */
  public @Nullable Object[] row(long id) {
    return rows.get(id);
  }

  /** False if the row makes the index unusable. A NULL id is below no other, so its row is moot. */
  private boolean add(@Nullable Object[] row, Consumer<PointRow> sink, Budget budget) {
    Place place = recipe.locator.locate(row);
    Object id = row[recipe.idColumn];
    if (!(place instanceof Place.At at)) {
      rowsNowhere += id == null ? 0 : 1;
      return place instanceof Place.Nowhere;
    }
    if (id != null) {
      long code = ids.encode(id);
      if (!rows.put(code, row, budget)) {
        return false;
      }
      sink.accept(new PointRow(code, at.x(), at.y(), null));
    }
    return true;
  }

  private void remove(@Nullable Object[] row) {
    Object id = row[recipe.idColumn];
    if (id == null) {
      return;
    }
    if (recipe.locator.locate(row) instanceof Place.At at) {
      long code = ids.encode(id);
      rows.remove(code);
      triangles().remove(code, at.x(), at.y());
    } else {
      rowsNowhere--;
    }
  }

  /** An unusable index is built anew after any change, which may have mended its rows. */
  @Override
  public boolean apply(Delta delta, Budget budget) {
    if (!isUsable() || ids.isBloated(rows.size())) {
      return false;
    }
    delta.removed().forEach(row -> remove(row.values()));
    Consumer<PointRow> sink = point -> triangles().insert(point.id(), point.x(), point.y());
    return delta.added().stream().allMatch(row -> add(row.values(), sink, budget));
  }

  @Override
  public LiveIndex copy() {
    TriangleRows copy = new TriangleRows(recipe, ids, rows.copy());
    copy.triangles = triangles == null ? null : triangles.copy();
    copy.rowsNowhere = rowsNowhere;
    return copy;
  }

  @Override
  public long rows() {
    return rows.size();
  }

  @Override
  public long bytes() {
    return rows.bytes() + ids.bytes() + (triangles == null ? 0 : triangles.bytes());
  }

  @Override
  public String detail() {
    return recipe.locator
        + (isUsable() ? "" : "; not used, since an id repeats or a place is not a valid point");
  }
}
