package org.vicinity.adapter.spatial;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFilter;

/** The SQL functions that take a geometry apart. Parts count from 1, and a missing one is NULL. */
public final class GeometryParts {
  private GeometryParts() {}

  /** The points, lines and polygons of one kind that are not empty, however deep they lie. */
  public static <T extends Geometry> List<T> of(Geometry geometry, Class<T> kind) {
    List<T> parts = new ArrayList<>();
    geometry.apply(
        (GeometryFilter)
            part -> {
              if (kind.isInstance(part)
                  && !(part instanceof GeometryCollection)
                  && !part.isEmpty()) {
                parts.add(kind.cast(part));
              }
            });
    return parts;
  }

  /** A negative {@code n} counts from the end. */
  public static @Nullable Geometry ST_PointN(Geometry line, int n) {
    int index = n < 0 ? line.getNumPoints() + n : n - 1;
    return index < 0 || index >= line.getNumPoints()
        ? null
        : line.getFactory().createPoint(line.getCoordinates()[index]);
  }

  public static @Nullable Geometry ST_StartPoint(Geometry line) {
    return ST_PointN(line, 1);
  }

  public static @Nullable Geometry ST_EndPoint(Geometry line) {
    return ST_PointN(line, -1);
  }
}
