package org.vicinity.udf.triangles;

import java.util.Collections;
import java.util.List;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.Budget;
import org.vicinity.udf.geometry.Points;

/**
 * Finds the k triangles of least perimeter among a set of points, for any k and radius. Collinear
 * and coincident triples count as triangles. Answers are exact, whatever changes led to the set.
 *
 * <p>{@link #topK} and {@link #copy} may run on many threads at once; {@link #insert} and {@link
 * #remove} must run alone. The {@code IdOrder} must still be able to compare an id after its point
 * has been removed, since a stored bound may name that id.
 *
 * <p>The problem, and the idea of bounding sides by the k-th perimeter, come from the paper
 * "Efficient Retrieval of Top-k Weighted Spatial Triangles" (Lecture Notes in Computer Science
 * 13245, 2022, pages 224 to 231). {@code docs/triangle-index.md} says where this method departs
 * from it.
 */
public final class TriangleIndex {
  /**
   * A new index stores enough leads for this k. A larger k may cost another pass over the points.
   */
  private static final int USUAL_K = 1000;

  private SiteIndex index;

  private TriangleIndex(SiteIndex index) {
    this.index = index;
  }

  /**
   * Indexes points, on all cores. The index keeps no reference to their arrays.
   *
   * @param distinctLocations whether only the lowest id of each location counts
   */
  public static TriangleIndex build(Points points, boolean distinctLocations, Budget budget) {
    budget.requireBytes(
        SiteIndex.bytesToBuild(points.size()),
        "The triangle index",
        "Filter the rows of argument data.");
    var purpose = new SiteIndex.Purpose(distinctLocations, Double.POSITIVE_INFINITY, USUAL_K);
    return new TriangleIndex(SiteIndex.build(points, null, purpose, budget));
  }

  /**
   * The {@code k} triangles of least perimeter, or all if there are fewer, ordered by perimeter and
   * then by ids.
   *
   * @param radius the longest side allowed, inclusive; infinite for no limit
   */
  public List<Triangle> topK(long k, double radius, Budget budget) {
    return topK(k, radius, PerimeterOrder.ASCENDING, budget);
  }

  /** As {@link #topK(long, double, Budget)}, with the sides summed in a given order. */
  public List<Triangle> topK(long k, double radius, PerimeterOrder order, Budget budget) {
    Arguments.atLeast("k", k, 0);
    Arguments.notNegative("radius", radius);
    return Collections.unmodifiableList(index.topK(k, radius, order, budget));
  }

  /** Adds a point whose id is not present. */
  public void insert(long id, double x, double y) {
    index.insert(id, 0, x, y);
    index = index.compacted(Budget.standard());
  }

  /** Removes a point that is present, with these coordinates. */
  public void remove(long id, double x, double y) {
    index.remove(id, 0, x, y);
    index = index.compacted(Budget.standard());
  }

  /** An index of the same points that changes independently of this one. */
  public TriangleIndex copy() {
    return new TriangleIndex(index.copy());
  }

  /** How many points the index holds, counting all those of a location. */
  public int size() {
    return index.sites().rowCount();
  }

  /** An estimate of the heap that the index takes. */
  public long bytes() {
    return index.bytes();
  }
}
