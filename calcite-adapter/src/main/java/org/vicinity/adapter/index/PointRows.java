package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.Point;
import org.vicinity.adapter.cache.Delta;
import org.vicinity.adapter.runtime.KeyedRows;
import org.vicinity.adapter.spatial.Srids;
import org.vicinity.adapter.type.Values;
import org.vicinity.formats.wkt.WellKnownText;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.Points;
import org.vicinity.udf.table.Messages;

/**
 * The book-keeping between an input's rows and its points: it checks each row, counts those left
 * out, and leads from an operator's codes back to ids. Where ids are row numbers, the codes are row
 * keys, which order alike and do not shift when an earlier row is deleted.
 */
public final class PointRows {
  /** Each change may move every run of {@link #present}; beyond this much, a rebuild is quicker. */
  private static final long MAX_RUN_MOVES = 1_000_000_000;

  private final PointFormat format;
  private final Ids ids;

  /** The ids of the points; or, for row numbers, the keys of all rows. */
  private final LongRuns present;

  private long count;
  private long leftOut;

  /** That of the geometries so far. If it is out of date, a patch fails and a rebuild finds out. */
  private int srid;

  PointRows(PointFormat format) {
    this(
        format,
        Ids.of(format.idType() == null ? SqlTypeName.BIGINT : format.idType()),
        new LongRuns());
  }

  private PointRows(PointFormat format, Ids ids, LongRuns present) {
    this.format = format;
    this.ids = ids;
    this.present = present;
  }

  /** The id, in the internal form, that a code stands for. */
  public Object id(long code) {
    return format.idType() == null ? (Object) (present.rank(code) + 1) : ids.decode(code);
  }

  public IdOrder idOrder() {
    return ids.order();
  }

  /** Says how many rows were left out, if any were. */
  public Optional<String> warning() {
    if (leftOut == 0) {
      return Optional.empty();
    }
    PointFormat.Attribute attribute = format.attribute();
    return Optional.of(Messages.leftOut(leftOut, attribute == null ? null : attribute.option()));
  }

  PointFormat format() {
    return format;
  }

  long count() {
    return count;
  }

  /** Reads the rows of a new index, and hands over each point. */
  void load(KeyedRows rows, Consumer<PointRow> sink) {
    // Ids that come out of order are sorted first, since adding each one would move the runs.
    LongArrayList late = new LongArrayList();
    while (rows.next()) {
      PointRow point = count(rows, 1);
      if (point == null) {
        continue;
      }
      if (format.idType() != null
          && !(late.isEmpty() && present.isAfterLast(point.id()) && present.add(point.id()))) {
        late.add(point.id());
      }
      sink.accept(point);
    }
    addLate(late);
    settle();
  }

  private void addLate(LongArrayList late) {
    if (!late.isEmpty()) {
      present.drainTo(late);
      Arrays.parallelSort(late.elements(), 0, late.size());
      late.forEach(this::addId);
    }
  }

  /** Takes in a new row; null if it is left out. Call {@link #settle} after the last change. */
  @Nullable PointRow add(KeyedRows row) {
    PointRow point = count(row, 1);
    if (point != null && format.idType() != null) {
      addId(point.id());
    }
    return point;
  }

  /** Lets go of a row; null if it had been left out. */
  @Nullable PointRow remove(KeyedRows row) {
    PointRow point = count(row, -1);
    if (point != null && format.idType() != null) {
      present.remove(point.id());
    }
    return point;
  }

  void settle() {
    if (format.idType() == null) {
      present.settleRanks();
    }
  }

  boolean canTake(Delta delta) {
    return (long) delta.size() * present.runCount() <= MAX_RUN_MOVES && !ids.isBloated(count);
  }

  private void addId(long code) {
    if (!present.add(code)) {
      throw Messages.repeatedId(show(ids.decode(code)));
    }
  }

  /** Reads a row that comes ({@code change} 1) or goes (-1), and keeps the counts. */
  private @Nullable PointRow count(KeyedRows row, int change) {
    if (format.idType() == null) {
      if (change > 0) {
        present.add(row.key());
      } else {
        present.remove(row.key());
      }
    }
    PointRow point = read(row);
    if (point == null) {
      leftOut += change;
    } else {
      count += change;
    }
    return point;
  }

  /** The point of a cursor's row, checked; null if the row is left out. */
  @Nullable PointRow read(KeyedRows row) {
    PointFormat.Attribute kind = format.attribute();
    Object attribute =
        kind == null ? null : Values.external(row.get(format.attributeField()), kind.type());
    if (row.isNull(0) || row.isNull(format.idField() - 1) || (kind != null && attribute == null)) {
      return null;
    }
    double x;
    double y;
    if (format.geometry()) {
      Point point = point(requireNonNull(row.get(0)), row);
      if (point == null) {
        return null;
      }
      x = point.getX();
      y = point.getY();
    } else {
      x = row.doubleAt(0);
      y = row.doubleAt(1);
    }
    if (!format.metric().accepts(x, y)) {
      throw badRow(row, format.metric().fault(x, y).orElseThrow());
    }
    if (format.idType() == null) {
      return new PointRow(row.key(), x, y, attribute);
    }
    if (row.isNull(format.idField())) {
      throw Messages.nullId(count + leftOut + 1, x, y);
    }
    return new PointRow(ids.encode(row, format.idField()), x, y, attribute);
  }

  /** Null for an empty geometry or a blank text, which say "no location" as NULL does. */
  private @Nullable Point point(Object value, KeyedRows row) {
    if (value instanceof String text && text.isBlank()) {
      return null;
    }
    Geometry geometry =
        value instanceof Geometry given
            ? given
            : WellKnownText.read((String) value)
                .orElseThrow(() -> badRow(row, Messages.notWkt(Values.show(value))));
    if (geometry.isEmpty()) {
      return null;
    }
    if (Srids.clash(srid, geometry.getSRID())) {
      throw badRow(row, "SRID %d, but other rows have SRID %d".formatted(geometry.getSRID(), srid));
    }
    srid = srid == 0 ? geometry.getSRID() : srid;
    if (geometry instanceof MultiPoint && geometry.getNumGeometries() == 1) {
      geometry = geometry.getGeometryN(0);
    }
    if (geometry instanceof Point point) {
      return point;
    }
    throw badRow(row, Messages.notAPoint(geometry.getGeometryType()));
  }

  private VicinityException badRow(KeyedRows row, String fault) {
    settle();
    return Points.badPoint(
        format.idType() == null ? id(row.key()).toString() : show(row.get(format.idField())),
        fault);
  }

  private String show(@Nullable Object id) {
    return Values.show(Values.external(id, requireNonNull(format.idType())));
  }

  PointRows copy() {
    PointRows copy = new PointRows(format, ids, present.copy());
    copy.count = count;
    copy.leftOut = leftOut;
    copy.srid = srid;
    return copy;
  }

  long bytes() {
    return ids.bytes() + present.bytes();
  }
}
