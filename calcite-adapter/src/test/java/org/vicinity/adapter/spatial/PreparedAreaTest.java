package org.vicinity.adapter.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

class PreparedAreaTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private final Random random = new Random(1);

  /** Its corners are anywhere on a grid, so it may cross itself. */
  private LinearRing ring(int corners) {
    Coordinate[] points = new Coordinate[corners + 1];
    Arrays.setAll(
        points,
        i -> i < corners ? new Coordinate(random.nextInt(20), random.nextInt(20)) : points[0]);
    return FACTORY.createLinearRing(points);
  }

  @Test
  void locatesPointsAsAWalkOfTheEdgesDoes() {
    Set<Integer> seen = new HashSet<>();
    for (int round = 0; round < 40; round++) {
      Polygon[] parts = new Polygon[1 + round % 2];
      Arrays.setAll(
          parts,
          i ->
              FACTORY.createPolygon(
                  ring(3 + random.nextInt(300)), new LinearRing[] {ring(3), ring(140)}));
      Geometry area = FACTORY.createMultiPolygon(parts);
      PreparedArea prepared = new PreparedArea(area);
      for (int i = 0; i < 600; i++) {
        Coordinate point =
            new Coordinate(random.nextInt(44) * 0.5 - 1, random.nextInt(44) * 0.5 - 1);
        int expected = SimplePointInAreaLocator.locate(point, area);
        assertThat(prepared.locate(point.x, point.y))
            .as("%s in %s", point, area)
            .isEqualTo(expected);
        seen.add(expected);
      }
    }
    assertThat(seen)
        .containsExactlyInAnyOrder(Location.INTERIOR, Location.BOUNDARY, Location.EXTERIOR);
  }

  @Test
  void thePredicatesOfAValidAreaAreThoseOfJts() {
    for (int round = 0; round < 30; round++) {
      Geometry area =
          FACTORY
              .createPolygon(ring(8))
              .convexHull()
              .difference(FACTORY.createPolygon(ring(3)).convexHull());
      for (int i = 0; i < 60; i++) {
        Geometry point = SpatialFunctions.ST_Point(random.nextInt(20), random.nextInt(20));
        assertThat(
                List.of(
                    SpatialFunctions.ST_Contains(area, point),
                    SpatialFunctions.ST_Within(point, area),
                    SpatialFunctions.ST_Covers(area, point),
                    SpatialFunctions.ST_CoveredBy(point, area),
                    SpatialFunctions.ST_Intersects(point, area)))
            .containsExactly(
                area.contains(point),
                point.within(area),
                area.covers(point),
                point.coveredBy(area),
                point.intersects(area));
      }
    }
  }
}
