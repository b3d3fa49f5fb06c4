package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.cache.Delta;
import org.vicinity.adapter.cache.IndexRecipe;
import org.vicinity.adapter.cache.LiveIndex;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.spatial.Srids;
import org.vicinity.udf.Budget;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.VectorBuilder;
import org.vicinity.udf.triangles.TriangleIndex;

/**
 * A cached index of whole rows, for the triangle join. It refuses no row, but is not {@linkplain
 * #isUsable usable} if an id repeats, SRIDs clash, or a place is neither a point nor NULL.
 */
public final class TriangleRows implements LiveIndex {
  private final Recipe recipe;
  private final Ids ids;

  /** The rows of the points, under the codes of their ids. */
  private @Nullable RowStore rows;

  private @Nullable TriangleIndex triangles;
  private long rowsNowhere;
  private boolean hasBadPlace;
  private int srid;

  /** Builds the index from rows with their id in one column. */
  public record Recipe(Locator locator, int idColumn, SqlTypeName idType)
      implements IndexRecipe<TriangleRows> {
    @Override
    public String kind() {
      return "triangle rows";
    }

    @Override
    public TriangleRows build(KeyedRows input, Budget budget) {
      TriangleRows index = new TriangleRows(this, Ids.of(idType));
      PointBuffer points = new PointBuffer(budget);
      RowStore rows =
          RowStore.of(
                  input.kinds(),
                  input.batches().map(batch -> index.pointsOf(batch, points::add)),
                  budget)
              .orElse(null);
      if (rows == null || index.hasBadPlace) {
        return new TriangleRows(this, Ids.of(idType));
      }
      index.rows = rows;
      index.triangles =
          TriangleIndex.build(
              points.toPoints(locator.metric(), index.ids.order()),
              /* distinctLocations= */ false,
              budget);
      return index;
    }
  }

  private TriangleRows(Recipe recipe, Ids ids) {
    this.recipe = recipe;
    this.ids = ids;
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
    return requireNonNull(rows).get(id);
  }

  /**
   * Hands over the points of some keyed rows, and returns their rows with the codes of their ids in
   * place of the keys. A NULL id is below no other, so its row is moot.
   */
  private Batch pointsOf(Batch keyed, Consumer<PointRow> sink) {
    IntFunction<Place> places = recipe.locator.locate(keyed);
    IntArrayList kept = new IntArrayList(keyed.size());
    VectorBuilder codes = new VectorBuilder(ValueKind.LONG, keyed.size());
    for (int row = 0; row < keyed.size(); row++) {
      Place place = places.apply(row);
      Object id = keyed.column(recipe.idColumn).get(row);
      if (!(place instanceof Place.At at)) {
        rowsNowhere += id == null ? 0 : 1;
        hasBadPlace |= !(place instanceof Place.Nowhere);
      } else if (id != null) {
        hasBadPlace |= Srids.clash(srid, at.srid());
        srid = srid == 0 ? at.srid() : srid;
        long code = ids.encode(id);
        kept.add(row);
        codes.addLong(code);
        sink.accept(new PointRow(code, at.x(), at.y(), null));
      }
    }
    return keyed.withoutLastColumn().take(kept.elements(), kept.size()).beside(codes.build());
  }

  private void remove(@Nullable Object[] row, RowStore from) {
    Object id = row[recipe.idColumn];
    if (id == null) {
      return;
    }
    if (recipe.locator.locate(row) instanceof Place.At at) {
      long code = ids.encode(id);
      from.remove(code);
      triangles().remove(code, at.x(), at.y());
    } else {
      rowsNowhere--;
    }
  }

  /** An unusable index is built anew after any change, which may have mended its rows. */
  @Override
  public boolean apply(Delta delta, Budget budget) {
    RowStore stored = rows;
    if (stored == null || ids.isBloated(stored.size())) {
      return false;
    }
    for (KeyedRows row = delta.removed(); row.next(); ) {
      remove(row.values(), stored);
    }
    List<PointRow> points = new ArrayList<>();
    KeyedRows added = delta.added();
    for (KeyedRows row =
            new KeyedRows(
                added.kinds(), added.batches().map(batch -> pointsOf(batch, points::add)));
        row.next(); ) {
      if (!stored.put(row.key(), row.values(), budget)) {
        return false;
      }
    }
    points.forEach(point -> triangles().insert(point.id(), point.x(), point.y()));
    return !hasBadPlace;
  }

  @Override
  public LiveIndex copy() {
    TriangleRows copy = new TriangleRows(recipe, ids);
    copy.rows = rows == null ? null : rows.copy();
    copy.triangles = triangles == null ? null : triangles.copy();
    copy.rowsNowhere = rowsNowhere;
    copy.srid = srid;
    return copy;
  }

  @Override
  public long rows() {
    return rows == null ? 0 : rows.size();
  }

  @Override
  public long bytes() {
    return rows == null ? 0 : rows.bytes() + ids.bytes() + triangles().bytes();
  }

  @Override
  public String detail() {
    return recipe.locator
        + (isUsable() ? "" : "; not used, since an id repeats or a place is not a valid point");
  }
}
