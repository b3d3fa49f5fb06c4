package org.vicinity.adapter.spatial;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.adapter.type.SpatialType;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The arguments of one call are in one reference system, and so is its result. 0 fits any. */
public final class Srids {
  private Srids() {}

  public static boolean clash(int a, int b) {
    return a != b && a != 0 && b != 0;
  }

  /** The SRID that holds for one more geometry as well as for those before it. */
  public static int shared(String function, int srid, Geometry next) {
    if (clash(srid, next.getSRID())) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "%s was given geometries of two SRIDs, %d and %d. Bring them into one reference system"
              .formatted(function, srid, next.getSRID()));
    }
    return srid == 0 ? next.getSRID() : srid;
  }

  public static int shared(String function, Geometry a, Geometry b) {
    return shared(function, a.getSRID(), b);
  }

  public static int shared(String function, List<Geometry> geometries) {
    int srid = 0;
    for (Geometry geometry : geometries) {
      srid = shared(function, srid, geometry);
    }
    return srid;
  }

  /** For generated code, where it makes a check part of an argument. */
  public static Geometry after(int checked, Geometry argument) {
    return argument;
  }

  /** For generated code. */
  public static @Nullable Geometry given(int srid, @Nullable Geometry result) {
    return result == null ? null : SpatialType.withSrid(result, srid);
  }
}
