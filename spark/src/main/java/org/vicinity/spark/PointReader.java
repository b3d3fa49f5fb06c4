package org.vicinity.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.Point;
import org.vicinity.formats.wkt.WellKnownText;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.Points;
import org.vicinity.udf.table.Messages;

/** Turns one partition's rows into blocks of checked points. It stops at the first bad row. */
final class PointReader implements Iterator<PointReader.Batch> {
  /** Where there is no id column, a row's id is its partition followed by this many bits of row. */
  static final int ROW_BITS = 40;

  private static final int ROWS_PER_BATCH = 1 << 16;

  /** A row holds x and y, or WKT; then perhaps an id; then perhaps a feature. */
  record Format(Metric metric, boolean wkt, boolean hasId, boolean hasFeature)
      implements Serializable {
    int idField() {
      return wkt ? 1 : 2;
    }
  }

  /** The points of some consecutive rows, and the count of those rows. */
  @DefaultSerializer(JavaSerializer.class)
  record Batch(PointBlock points, RowCount count) implements Serializable {}

  /** How many rows were read and how many of them were points. A bad row is the last one read. */
  @DefaultSerializer(JavaSerializer.class)
  record RowCount(long rows, long points, @Nullable BadRow badRow) implements Serializable {
    static final RowCount NONE = new RowCount(0, 0, null);

    RowCount then(RowCount next) {
      return new RowCount(rows + next.rows, points + next.points, next.badRow);
    }
  }

  /** An error that waits for its row's number, which only the driver can work out. */
  @FunctionalInterface
  interface BadRow extends Serializable {
    VicinityException error(long rowNumber);
  }

  private final Format format;
  private final Iterator<Row> rows;
  private long nextKey;
  private @Nullable BadRow badRow;

  PointReader(Format format, int partition, Iterator<Row> rows) {
    this.format = format;
    this.rows = rows;
    this.nextKey = (long) partition << ROW_BITS;
  }

  @Override
  public boolean hasNext() {
    return badRow == null && rows.hasNext();
  }

  @Override
  public Batch next() {
    PointBlock.Builder points = new PointBlock.Builder();
    int count = 0;
    do {
      read(rows.next(), points);
      nextKey++;
    } while (++count < ROWS_PER_BATCH && hasNext());
    PointBlock block = points.build();
    return new Batch(block, new RowCount(count, block.size(), badRow));
  }

  private void read(Row row, PointBlock.Builder points) {
    boolean lacksFeature = format.hasFeature() && row.isNullAt(row.size() - 1);
    if (row.isNullAt(0) || row.isNullAt(format.idField() - 1) || lacksFeature) {
      return;
    }
    if (!format.wkt()) {
      add(row, row.getDouble(0), row.getDouble(1), points);
    } else if (!row.getString(0).isBlank()) {
      readWkt(row, points);
    }
  }

  private void readWkt(Row row, PointBlock.Builder points) {
    Geometry geometry = WellKnownText.read(row.getString(0)).orElse(null);
    if (geometry == null) {
      refuse(row, Messages.notWkt(Call.show(row.getString(0))));
      return;
    }
    if (geometry.isEmpty()) {
      return;
    }
    boolean wrapsOne = geometry instanceof MultiPoint && geometry.getNumGeometries() == 1;
    if ((wrapsOne ? geometry.getGeometryN(0) : geometry) instanceof Point point) {
      add(row, point.getX(), point.getY(), points);
    } else {
      refuse(row, Messages.notAPoint(geometry.getGeometryType()));
    }
  }

  private void add(Row row, double x, double y, PointBlock.Builder points) {
    Object id = format.hasId() ? row.get(format.idField()) : (Object) nextKey;
    if (!format.metric().accepts(x, y)) {
      refuse(row, format.metric().fault(x, y).orElseThrow());
    } else if (id == null) {
      badRow = rowNumber -> Messages.nullId(rowNumber, x, y);
    } else {
      points.add(x, y, id, format.hasFeature() ? row.getString(row.size() - 1) : null);
    }
  }

  private void refuse(Row row, String fault) {
    String id = format.hasId() ? Call.show(row.get(format.idField())) : null;
    badRow = rowNumber -> Points.badPoint(id != null ? id : Long.toString(rowNumber), fault);
  }
}
