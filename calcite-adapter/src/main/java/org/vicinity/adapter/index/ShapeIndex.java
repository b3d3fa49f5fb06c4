package org.vicinity.adapter.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongCollection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Envelope;
import org.vicinity.adapter.spatial.PreparedArea;
import org.vicinity.udf.Budget;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.geometry.PointIndex;

/**
 * Finds the shapes near a place. Those of like size share a {@link PointIndex} of their centres,
 * which is searched as much farther as the largest of them could reach. So a few huge shapes do not
 * slow the search among many small ones, and an update is as quick as a point's.
 */
final class ShapeIndex {
  /** A shape's records, and its places in the map and the two trees. */
  private static final int BYTES_PER_SHAPE = 450;

  /** With its own coordinates, since a shape that an expression makes is kept nowhere else. */
  private static final int BYTES_PER_VERTEX = 48 + PreparedArea.BYTES_PER_EDGE;

  private final Metric metric;
  private final Long2ObjectOpenHashMap<Place.Shape> shapes;

  /** By {@link #sizeOf}. */
  private final Map<Integer, SizeClass> classes = new TreeMap<>();

  private final PointIndex anchors;
  private long bytes;

  /** The centres of shapes of like size, and the farthest that any has reached from its own. */
  private static final class SizeClass {
    final PointIndex centres;
    double reach;

    SizeClass(PointIndex centres, double reach) {
      this.centres = centres;
      this.reach = reach;
    }
  }

  /** Receives the rows that a search finds. */
  @FunctionalInterface
  interface PlaceVisitor {
    void visit(long key, Place.Known place);
  }

  private ShapeIndex(
      Metric metric, Long2ObjectOpenHashMap<Place.Shape> shapes, PointIndex anchors) {
    this.metric = metric;
    this.shapes = shapes;
    this.anchors = anchors;
  }

  /** Takes the map over. */
  static ShapeIndex build(
      Metric metric, Long2ObjectOpenHashMap<Place.Shape> shapes, Budget budget) {
    PointBuffer anchors = new PointBuffer(budget);
    Map<Integer, PointBuffer> bySize = new HashMap<>();
    shapes.forEach(
        (key, shape) -> {
          budget.poll();
          anchors.add(new PointRow(key, shape.anchor().x(), shape.anchor().y(), null));
          bySize
              .computeIfAbsent(sizeOf(shape), unused -> new PointBuffer(budget))
              .add(new PointRow(key, shape.x(), shape.y(), null));
        });
    ShapeIndex index = new ShapeIndex(metric, shapes, anchors.toIndex(metric));
    bySize.forEach(
        (size, points) -> index.classes.put(size, new SizeClass(points.toIndex(metric), 0)));
    shapes.values().forEach(index::allowFor);
    return index;
  }

  /** Shapes of one size differ by a factor of 4 at most. */
  private static int sizeOf(Place.Shape shape) {
    return Math.getExponent(shape.extent()) >> 1;
  }

  private SizeClass classOf(Place.Shape shape) {
    return requireNonNull(classes.get(sizeOf(shape)));
  }

  private void allowFor(Place.Shape shape) {
    classOf(shape).reach = Math.max(classOf(shape).reach, Math.nextUp(shape.extent()));
    bytes += bytesOf(shape);
  }

  static long bytesOf(Place.Shape shape) {
    return BYTES_PER_SHAPE + (long) BYTES_PER_VERTEX * shape.vertices();
  }

  /** Visits the planar shapes whose boxes meet a box. */
  void meeting(Envelope box, PlaceVisitor visitor) {
    classes.values().forEach(like -> meeting(box, like.reach, like.centres, visitor));
  }

  private void meeting(Envelope box, double extent, PointIndex points, PlaceVisitor visitor) {
    points.inBox(
        box.getMinX() - extent,
        box.getMinY() - extent,
        box.getMaxX() + extent,
        box.getMaxY() + extent,
        (key, x, y) -> {
          Place.Shape shape = shapes.get(key);
          if (shape.box().intersects(box)) {
            visitor.visit(key, shape);
          }
        });
  }

  /** Adds the keys of all the shapes within a distance of a place, and of some others. */
  void addNear(Place.Known place, double distance, LongArrayList keys) {
    classes
        .values()
        .forEach(
            like -> {
              PointIndex points = like.centres;
              double extent = like.reach;
              // The distance to an edge is rounded in proportion to the edge, not to itself.
              double reach = distance + 1e-9 * extent;
              if (metric == Metric.PLANE) {
                Envelope box = place.box().copy();
                box.expandBy(reach);
                meeting(box, extent, points, (key, shape) -> keys.add(key));
              } else {
                points.within(
                    place.x(),
                    place.y(),
                    reach + place.extent() + extent,
                    (key, apart) -> {
                      if (apart <= reach + place.extent() + shapes.get(key).extent()) {
                        keys.add(key);
                      }
                    });
              }
            });
  }

  /** The {@link Place.Known#anchor} of each shape. */
  PointIndex anchors() {
    return anchors;
  }

  LongCollection keys() {
    return shapes.keySet();
  }

  void insert(long key, Place.Shape shape, Budget budget) {
    shapes.put(key, shape);
    anchors.insert(key, shape.anchor().x(), shape.anchor().y());
    classes
        .computeIfAbsent(
            sizeOf(shape), unused -> new SizeClass(new PointBuffer(budget).toIndex(metric), 0))
        .centres
        .insert(key, shape.x(), shape.y());
    allowFor(shape);
  }

  void remove(long key) {
    Place.Shape shape = shapes.remove(key);
    anchors.remove(key, shape.anchor().x(), shape.anchor().y());
    classOf(shape).centres.remove(key, shape.x(), shape.y());
    bytes -= bytesOf(shape);
  }

  long bytes() {
    return bytes;
  }

  ShapeIndex copy() {
    ShapeIndex copy = new ShapeIndex(metric, shapes.clone(), anchors.copy());
    classes.forEach(
        (size, like) -> copy.classes.put(size, new SizeClass(like.centres.copy(), like.reach)));
    copy.bytes = bytes;
    return copy;
  }
}
