package org.vicinity.adapter.spatial;

import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.runtime.SpatialTypeFunctions;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.vicinity.adapter.type.SpatialType;
import org.vicinity.adapter.type.Values;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The SQL functions between geometries and text or bytes, where Calcite's lose the SRID. */
public final class GeometryFormats {
  /** How Calcite writes an SRID, so that users may have stored such text. */
  private static final Pattern CALCITES_SRID = Pattern.compile("^srid:(?=\\d)");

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
}
