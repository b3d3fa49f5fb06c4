package org.vicinity.engine.scalar;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.SegmentStringUtil;

/**
 * Counts the pairs of segments that meet, and stops at the limit. JTS keeps a node for each such
 * pair, and a few thousand segments can have millions.
 */
final class Crossings implements SegmentIntersector {
  private final LineIntersector intersector = new RobustLineIntersector();
  private final Ticker ticker = new Ticker();
  private int count;

  private Crossings() {}

  /** Whether so many points could make too many crossings. */
  static boolean mayBeTooMany(double points) {
    return points * points / 2 > ValueSizes.Part.CROSSINGS.limit();
  }

  static void requireFewIn(List<Geometry> geometries) {
    List<Object> lines = new ArrayList<>();
    for (Geometry geometry : geometries) {
      List<?> ofOne = SegmentStringUtil.extractSegmentStrings(geometry);
      lines.addAll(ofOne);
    }
    lines.removeIf(line -> ((SegmentString) line).size() < 2);
    requireFew(lines);
  }

  /** The lines are JTS's {@link SegmentString}s. */
  static void requireFew(List<?> lines) {
    new MCIndexNoder(new Crossings()).computeNodes(lines);
  }

  @Override
  public void processIntersections(SegmentString a, int inA, SegmentString b, int inB) {
    ticker.tick();
    if (a == b && Math.abs(inA - inB) <= 1) {
      return;
    }
    intersector.computeIntersection(
        a.getCoordinate(inA),
        a.getCoordinate(inA + 1),
        b.getCoordinate(inB),
        b.getCoordinate(inB + 1));
    if (intersector.hasIntersection()) {
      ValueSizes.Part.CROSSINGS.require(++count);
    }
  }

  @Override
  public boolean isDone() {
    return false;
  }
}
