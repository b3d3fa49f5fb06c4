package org.vicinity.adapter.type;

import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.Metric;

/**
 * A declared type such as {@code GEOGRAPHY} or {@code geometry(PointZ, 4326)}. A {@link Column}
 * keeps the SRID as its precision and the rest as its scale, much as PostGIS packs them into a type
 * modifier.
 *
 * @param shape null if the values may have any shape, with or without Z
 * @param srid 0 if they may have any
 */
public record SpatialType(boolean geography, @Nullable String shape, boolean hasZ, int srid) {
  public static final SpatialType GEOMETRY = new SpatialType(false, null, false, 0);
  public static final SpatialType GEOGRAPHY = new SpatialType(true, null, false, 0);

  /** Longitude and latitude as GPS gives them. */
  public static final int WGS_84 = 4326;

  private static final String ANY_SHAPE = "Geometry";

  /** Database files know a shape by its place here. */
  private static final List<String> SHAPES =
      List.of(
          ANY_SHAPE,
          "Point",
          "LineString",
          "Polygon",
          "MultiPoint",
          "MultiLineString",
          "MultiPolygon",
          "GeometryCollection");

  private static final int GEOGRAPHY_BIT = 1;
  private static final int Z_BIT = 2;
  private static final int SHAPE_SHIFT = 2;

  /** The type with these words in its brackets, such as {@code pointz} and 4326. */
  public static SpatialType declared(boolean geography, String words, int srid) {
    if (geography) {
      requireDegrees(srid);
    }
    for (String shape : SHAPES) {
      boolean hasZ = words.equalsIgnoreCase(shape + "Z");
      if (hasZ || words.equalsIgnoreCase(shape)) {
        return new SpatialType(geography, shape, hasZ, geography && srid == 0 ? WGS_84 : srid);
      }
    }
    throw new VicinityException(
        SqlState.BAD_ARGUMENT,
        "%s is no shape of a geometry. The shapes are %s, each with or without Z at its end"
            .formatted(Values.show(words), String.join(", ", SHAPES)));
  }

  /** {@link #GEOMETRY} for a column that is not spatial at all. */
  public static SpatialType of(Column column) {
    return column.type() == SqlTypeName.GEOMETRY
        ? of(column.scale(), column.precision())
        : GEOMETRY;
  }

  public static SpatialType of(int code, int srid) {
    if (code <= 0) {
      return GEOMETRY;
    }
    int shape = code >> SHAPE_SHIFT;
    return new SpatialType(
        (code & GEOGRAPHY_BIT) != 0,
        shape == 0 ? null : SHAPES.get(shape - 1),
        (code & Z_BIT) != 0,
        srid);
  }

  /** All but the SRID, as one number. */
  public int code() {
    return (shape == null ? 0 : SHAPES.indexOf(shape) + 1) << SHAPE_SHIFT
        | (hasZ ? Z_BIT : 0)
        | (geography ? GEOGRAPHY_BIT : 0);
  }

  public Column column(String name, boolean nullable) {
    return equals(GEOMETRY)
        ? Columns.of(name, SqlTypeName.GEOMETRY, nullable)
        : new Column(name, SqlTypeName.GEOMETRY, srid, code(), nullable, null);
  }

  public String name() {
    return geography ? "GEOGRAPHY" : "GEOMETRY";
  }

  /** The value as one of this type. One without an SRID gets the type's, as in PostGIS. */
  public Geometry admit(Geometry value) {
    if (srid != 0 && value.getSRID() != 0 && value.getSRID() != srid) {
      throw refusal(value, "has SRID " + value.getSRID());
    }
    if (shape != null) {
      String given = value instanceof LineString ? "LineString" : value.getGeometryType();
      if (!shape.equals(ANY_SHAPE) && !shape.equals(given)) {
        throw refusal(value, "is a " + given);
      } else if (!value.isEmpty() && hasZ == Double.isNaN(value.getCoordinate().getZ())) {
        throw refusal(value, hasZ ? "has no Z" : "has a Z");
      }
    }
    if (geography) {
      requireDegrees(value.getSRID());
      value.apply((CoordinateFilter) corner -> requireOnSphere(corner.x, corner.y));
    }
    return value.getSRID() != 0 ? value : withSrid(value, geography && srid == 0 ? WGS_84 : srid);
  }

  /** Never changes its argument, which may belong to a table or a cached index. */
  public static Geometry withSrid(Geometry geometry, int srid) {
    if (geometry.getSRID() == srid) {
      return geometry;
    }
    Geometry copy = geometry.copy();
    copy.setSRID(srid);
    return copy;
  }

  /** EPSG numbers the usual systems of longitude and latitude from 4000 to 4999. */
  private static void requireDegrees(int srid) {
    if (srid != 0 && srid / 1000 != 4) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "A geography is in longitude and latitude, as with SRID 4326, and cannot have SRID "
              + srid);
    }
  }

  private static void requireOnSphere(double x, double y) {
    if (!Metric.SPHERE.accepts(x, y)) {
      throw new VicinityException(
          SqlState.BAD_DATA, "A geography has " + Metric.SPHERE.fault(x, y).orElseThrow());
    }
  }

  private VicinityException refusal(Geometry value, String reason) {
    return new VicinityException(
        SqlState.BAD_ARGUMENT,
        "%s cannot hold %s, which %s".formatted(this, Values.show(value), reason));
  }

  @Override
  public String toString() {
    return shape == null
        ? name()
        : "%s(%s%s%s)".formatted(name(), shape, hasZ ? "Z" : "", srid == 0 ? "" : ", " + srid);
  }
}
