package org.vicinity.engine.scalar;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.spatial.Srids;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** {@code ST_MakeGrid} and {@code ST_MakeGridPoints}, with a limit on cells and rows that poll. */
final class Grids {
  private static final int MAX_CELLS = 100_000_000;

  private Grids() {}

  /** {@code ST_MakeGrid(geometry, width, height)}. */
  static ScannableTable make(ScalarCall call) {
    if (call.get(0) instanceof Geometry area
        && call.get(1) instanceof BigDecimal width
        && call.get(2) instanceof BigDecimal height
        && width.signum() > 0
        && height.signum() > 0) {
      Envelope box = area.getEnvelopeInternal();
      double columns = Math.floor(box.getWidth() / width.doubleValue()) + 1;
      double rows = Math.floor(box.getHeight() / height.doubleValue()) + 1;
      if (columns * rows > MAX_CELLS) {
        throw new VicinityException(
            SqlState.LIMIT_EXCEEDED,
            "A grid may have at most %d cells. Make its cells larger".formatted(MAX_CELLS));
      }
    }
    return withSrid(call);
  }

  /** Any table function that has a geometry as its first argument and as its first column. */
  static ScannableTable withSrid(ScalarCall call) {
    int srid = call.get(0) instanceof Geometry area ? area.getSRID() : 0;
    return new PollingTable((ScannableTable) requireNonNull(call.proceed()), srid);
  }

  private static final class PollingTable extends AbstractTable implements ScannableTable {
    private final ScannableTable grid;

    private final int srid;

    PollingTable(ScannableTable grid, int srid) {
      this.srid = srid;
      this.grid = grid;
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory types) {
      return grid.getRowType(types);
    }

    @Override
    public Enumerable<@Nullable Object[]> scan(DataContext root) {
      return grid.scan(root)
          .select(
              cell -> {
                ((Execution) root).tick();
                cell[0] = Srids.given(srid, (Geometry) cell[0]);
                return cell;
              });
    }
  }
}
