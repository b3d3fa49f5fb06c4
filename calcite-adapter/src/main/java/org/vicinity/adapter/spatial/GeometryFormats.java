package org.vicinity.adapter.spatial;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.runtime.SpatialTypeFunctions;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.vicinity.adapter.type.SpatialType;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The SQL functions between geometries and text or bytes, where Calcite's fall short. */
public final class GeometryFormats {
  /** How Calcite writes an SRID, so that users may have stored such text. */
  private static final Pattern CALCITES_SRID = Pattern.compile("^srid:(?=\\d)");

  /** No writer shows more. */
  private static final int MAX_PLACES = 20;

  private static final String HASH_DIGITS = "0123456789bcdefghjkmnpqrstuvwxyz";
  private static final int MAX_HASH_LENGTH = 20;

  private GeometryFormats() {}

  /** Also the cast from text. */
  public static Geometry ST_GeomFromText(String text) {
    return Values.geometry(CALCITES_SRID.matcher(text).replaceFirst("SRID="))
        .orElseThrow(
            () -> new VicinityException(SqlState.BAD_DATA, Values.show(text) + " is not WKT"));
  }

  public static Geometry ST_GeomFromText(String text, int srid) {
    return SpatialType.withSrid(ST_GeomFromText(text), srid);
  }

  public static Geometry ST_GeomFromEWKT(String text) {
    return ST_GeomFromText(text);
  }

  public static String ST_AsEWKT(Geometry geometry) {
    String prefix = geometry.getSRID() == 0 ? "" : "SRID=" + geometry.getSRID() + ";";
    return prefix + SpatialTypeFunctions.ST_AsText(geometry);
  }

  public static ByteString ST_AsEWKB(Geometry geometry) {
    int dimensions = SpatialTypeFunctions.ST_CoordDim(geometry);
    return new ByteString(new WKBWriter(dimensions, geometry.getSRID() != 0).write(geometry));
  }

  public static String ST_AsText(Geometry geometry, int places) {
    return SpatialTypeFunctions.ST_AsText(rounded(geometry, places));
  }

  public static String ST_AsGeoJSON(Geometry geometry, int places) {
    return SpatialTypeFunctions.ST_AsGeoJSON(
        SpatialType.withSrid(rounded(geometry, places), geometry.getSRID()));
  }

  public static String ST_GeoHash(Geometry point) {
    return ST_GeoHash(point, MAX_HASH_LENGTH);
  }

  /** Each bit halves the range of the longitude or of the latitude, in turn. */
  public static String ST_GeoHash(Geometry point, int length) {
    Coordinate place = GeometryMeasures.point("ST_GeoHash", SpatialType.GEOGRAPHY.admit(point));
    double[] middle = {0, 0};
    double[] step = {90, 45};
    StringBuilder hash = new StringBuilder();
    int axis = 0;
    while (hash.length() < (length > 0 ? Math.min(length, MAX_HASH_LENGTH) : MAX_HASH_LENGTH)) {
      int digit = 0;
      for (int bit = 0; bit < 5; bit++, axis = 1 - axis) {
        boolean isAbove = place.getOrdinate(axis) >= middle[axis];
        digit = 2 * digit + (isAbove ? 1 : 0);
        middle[axis] += isAbove ? step[axis] : -step[axis];
        step[axis] /= 2;
      }
      hash.append(HASH_DIGITS.charAt(digit));
    }
    return hash.toString();
  }

  private static Geometry rounded(Geometry geometry, int places) {
    DoubleUnaryOperator round =
        value ->
            Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                    .setScale(Math.max(0, Math.min(places, MAX_PLACES)), RoundingMode.HALF_EVEN)
                    .doubleValue()
                : value;
    return GeometryBuilders.moved(
        geometry,
        corner ->
            new Coordinate(
                round.applyAsDouble(corner.x),
                round.applyAsDouble(corner.y),
                round.applyAsDouble(corner.getZ())));
  }
}
