package org.vicinity.adapter.spatial;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/**
 * A polygon or multipolygon that is asked about many points, by any threads. It answers as {@link
 * SimplePointInAreaLocator} does, even if it is invalid, which one index of all its edges would
 * not.
 */
public final class PreparedArea {
  /** What an edge takes once it is indexed. */
  public static final int BYTES_PER_EDGE = 120;

  /** For each polygon, its shell and then its holes. */
  private final Ring[][] polygons;

  public PreparedArea(Geometry area) {
    polygons = new Ring[area.getNumGeometries()][];
    Arrays.setAll(polygons, i -> ringsOf((Polygon) area.getGeometryN(i)));
  }

  private static Ring[] ringsOf(Polygon polygon) {
    Ring[] rings = new Ring[1 + polygon.getNumInteriorRing()];
    Arrays.setAll(
        rings, i -> new Ring(i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1)));
    return rings;
  }

  /** The {@link Location} of a point. */
  public int locate(double x, double y) {
    Coordinate point = new Coordinate(x, y);
    for (Ring[] rings : polygons) {
      int side = locate(point, rings);
      if (side != Location.EXTERIOR) {
        return side;
      }
    }
    return Location.EXTERIOR;
  }

  private static int locate(Coordinate point, Ring[] rings) {
    int side = rings[0].locate(point);
    for (int hole = 1; side == Location.INTERIOR && hole < rings.length; hole++) {
      int inHole = rings[hole].locate(point);
      if (inHole != Location.EXTERIOR) {
        side = inHole == Location.INTERIOR ? Location.EXTERIOR : Location.BOUNDARY;
      }
    }
    return side;
  }

  private static final class Ring {
    /** Fewer edges are quicker to walk than to search. */
    private static final int MIN_INDEXED_EDGES = 128;

    /** About as many walks as indexing costs. */
    private static final int WALKS_BEFORE_INDEXING = 100;

    private final LinearRing ring;
    private final Envelope box;
    private final Coordinate[] corners;

    /** The corners' y again, side by side in memory, to pass over most edges quickly. */
    private final double[] heights;

    /** Threads may lose some of this count, which only puts the index off. */
    private int walks;

    private volatile @Nullable IndexedPointInAreaLocator index;

    Ring(LinearRing ring) {
      this.ring = ring;
      box = ring.getEnvelopeInternal();
      corners = ring.getCoordinates();
      heights = new double[corners.length];
      Arrays.setAll(heights, i -> corners[i].y);
    }

    int locate(Coordinate point) {
      if (!box.intersects(point)) {
        return Location.EXTERIOR;
      }
      IndexedPointInAreaLocator known = index;
      if (known != null) {
        return known.locate(point);
      }
      if (corners.length < MIN_INDEXED_EDGES || ++walks < WALKS_BEFORE_INDEXING) {
        return walk(point);
      }
      // JTS builds it on first use, which must be over before another thread sees it.
      IndexedPointInAreaLocator built = new IndexedPointInAreaLocator(ring);
      int side = built.locate(point);
      index = built;
      return side;
    }

    private int walk(Coordinate point) {
      RayCrossingCounter ray = new RayCrossingCounter(point);
      double y = point.y;
      for (int i = 1; i < heights.length && !ray.isOnSegment(); i++) {
        if (heights[i] == y || (heights[i] > y ? heights[i - 1] <= y : heights[i - 1] >= y)) {
          ray.countSegment(corners[i], corners[i - 1]);
        }
      }
      return ray.getLocation();
    }
  }
}
