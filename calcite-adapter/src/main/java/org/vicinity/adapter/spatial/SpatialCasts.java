package org.vicinity.adapter.spatial;

import org.locationtech.jts.geom.Geometry;
import org.vicinity.adapter.type.SpatialType;

/** The casts among spatial types, for generated code. */
public final class SpatialCasts {
  private SpatialCasts() {}

  /** Only the SQL type changes. */
  public static Geometry asGeometry(Geometry geography) {
    return geography;
  }

  public static Geometry asGeography(Geometry geometry) {
    return SpatialType.GEOGRAPHY.admit(geometry);
  }

  public static Geometry asDeclared(Geometry geometry, int code, int srid) {
    return SpatialType.of(code, srid).admit(geometry);
  }
}
