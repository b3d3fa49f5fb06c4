package org.vicinity.adapter.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.vicinity.adapter.cache.Delta;
import org.vicinity.adapter.cache.IndexRecipe;
import org.vicinity.adapter.cache.LiveIndex;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.udf.Budget;

/** A cached index of points: a structure from the {@code udf} module, and the rows behind it. */
public final class PointsIndex<S> implements LiveIndex {
  private final PointStructure<S> kind;
  private final PointRows points;
  private final S structure;

  /** Builds one kind of structure from rows in one format. */
  public record Recipe<S>(PointFormat format, PointStructure<S> structure)
      implements IndexRecipe<PointsIndex<S>> {
    @Override
    public String kind() {
      return structure.kind();
    }

    @Override
    public PointsIndex<S> build(KeyedRows rows, Budget budget) {
      PointRows points = new PointRows(format);
      return new PointsIndex<>(structure, points, structure.build(points, rows, budget));
    }
  }

  private PointsIndex(PointStructure<S> kind, PointRows points, S structure) {
    this.kind = kind;
    this.points = points;
    this.structure = structure;
  }

  public PointRows points() {
    return points;
  }

  public S structure() {
    return structure;
  }

  /** Removes before it adds, since an update may hand an id from one row to another. */
  @Override
  public boolean apply(Delta delta, Budget budget) {
    if (!points.canTake(delta)) {
      return false;
    }
    for (KeyedRows row = delta.removed(); row.next(); ) {
      PointRow point = points.remove(row);
      if (point != null && !kind.remove(structure, point, budget)) {
        return false;
      }
    }
    List<PointRow> arriving = new ArrayList<>();
    for (KeyedRows row = delta.added(); row.next(); ) {
      Optional.ofNullable(points.add(row)).ifPresent(arriving::add);
    }
    points.settle();
    kind.sort(arriving, points.idOrder());
    return arriving.stream().allMatch(point -> kind.insert(structure, point, budget));
  }

  @Override
  public LiveIndex copy() {
    return new PointsIndex<>(kind, points.copy(), kind.copy(structure));
  }

  @Override
  public boolean isReversible() {
    return kind.isReversible();
  }

  @Override
  public long rows() {
    return kind.rows(structure, points);
  }

  @Override
  public long bytes() {
    return points.bytes() + kind.bytes(structure);
  }

  @Override
  public String detail() {
    String metric = points.format().metric().name().toLowerCase(Locale.ROOT);
    String detail = kind.detail(structure);
    return detail.isEmpty() ? metric : metric + "; " + detail;
  }
}
