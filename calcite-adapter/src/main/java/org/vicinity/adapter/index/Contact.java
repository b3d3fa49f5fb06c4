package org.vicinity.adapter.index;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Location;
import org.vicinity.adapter.spatial.PreparedArea;

/** A predicate of two planar places that can hold only if their boxes meet. */
public enum Contact {
  INTERSECTS,
  CONTAINS,
  WITHIN,
  COVERS,
  COVERED_BY,
  /** It says just that. */
  BOXES_MEET,
  /** Only the query's own expression can tell more. */
  OTHER;

  /** What an index can tell of a pair. */
  enum Verdict {
    HOLDS,
    FAILS,
    OPEN
  }

  /** The same predicate, for its operands in the other order. */
  public Contact converse() {
    return switch (this) {
      case CONTAINS -> WITHIN;
      case WITHIN -> CONTAINS;
      case COVERS -> COVERED_BY;
      case COVERED_BY -> COVERS;
      default -> this;
    };
  }

  /** For two places whose boxes meet. */
  Verdict judge(Place.Known first, Place.Known second) {
    if (this == BOXES_MEET) {
      return Verdict.HOLDS;
    } else if (first instanceof Place.Shape shape && second instanceof Place.At point) {
      return judge(shape.area(), point);
    } else if (first instanceof Place.At point && second instanceof Place.Shape shape) {
      return converse().judge(shape.area(), point);
    }
    return Verdict.OPEN;
  }

  private Verdict judge(@Nullable PreparedArea area, Place.At point) {
    if (area == null || !(this == CONTAINS || this == COVERS || this == INTERSECTS)) {
      return Verdict.OPEN;
    }
    int side = area.locate(point.x(), point.y());
    return side == Location.INTERIOR || (side == Location.BOUNDARY && this != CONTAINS)
        ? Verdict.HOLDS
        : Verdict.FAILS;
  }
}
