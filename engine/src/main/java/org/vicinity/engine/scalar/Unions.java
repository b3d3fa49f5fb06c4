package org.vicinity.engine.scalar;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.operation.overlay.snap.SnapIfNeededOverlayOp;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.union.UnaryUnionOp;
import org.locationtech.jts.operation.union.UnionStrategy;
import org.vicinity.adapter.runtime.CurrentControl;

/**
 * The union of many geometries. JTS joins them two at a time, and most crossings vanish on the way,
 * so each step is sized up and polled by itself.
 */
final class Unions implements UnionStrategy {
  private Unions() {}

  /** The result of the aggregate {@code ST_Union}. */
  static @Nullable Geometry ofRows(List<Geometry> rows) {
    Geometry union = run(new UnaryUnionOp(rows), (double) ValueSizes.of(rows.toArray()));
    CurrentControl.poll();
    return union;
  }

  /** {@code ST_UnaryUnion(geometry [, other])}. */
  static @Nullable Object ofParts(ScalarCall call) {
    return call.count() == 1
        ? run(new UnaryUnionOp(call.geometry(0)), call.size(0))
        : GeometryGuards.combine(call);
  }

  /**
   * JTS compares no GEOMETRYCOLLECTION, which ST_Collect gives, but it does the union of its parts.
   */
  static void dissolveCollections(ScalarCall call) {
    for (int i = 0; i < 2; i++) {
      Geometry geometry = call.geometry(i);
      if (geometry.getClass() == GeometryCollection.class && !geometry.isEmpty()) {
        call.set(i, requireNonNull(ofRows(List.of(geometry))));
      }
    }
  }

  private static @Nullable Geometry run(UnaryUnionOp union, double points) {
    union.setUnionFunction(new Unions());
    return Crossings.mayBeTooMany(points) ? SideThread.run(union::union) : union.union();
  }

  /** After the checks, this is what JTS does by default. */
  @Override
  public Geometry union(Geometry a, Geometry b) {
    CurrentControl.poll();
    if (Crossings.mayBeTooMany((double) a.getNumPoints() + b.getNumPoints())) {
      Crossings.requireFewIn(List.of(a, b));
    }
    try {
      return SnapIfNeededOverlayOp.union(a, b);
    } catch (TopologyException notRobust) {
      return OverlayNGRobust.overlay(a, b, OverlayNG.UNION);
    }
  }

  @Override
  public boolean isFloatingPrecision() {
    return true;
  }
}
