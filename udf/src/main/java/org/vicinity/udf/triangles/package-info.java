/**
 * The triangles of least perimeter. {@link org.vicinity.udf.triangles.TriangleIndex} serves every k
 * and radius and takes updates, and {@link org.vicinity.udf.triangles.TriangleMonitor} follows a
 * sliding window.
 *
 * <p>A <em>site</em> is one location with all the rows that lie there. Each triangle has one
 * <em>owner</em>: of the sites at its corners, the one that changed last. If sites A, B and C are
 * added in that order, C owns the triangle ABC, and only a search around C reports it.
 *
 * <p>A site's <em>lead</em> is a lower bound on the triangles that it owns, and is usually the best
 * of them. A query visits sites in the order of their leads, so it can stop at the first lead that
 * is worse than its k-th triangle. Leads are stored only up to a perimeter called the
 * <em>horizon</em>, because most sites own no triangle small enough to matter.
 *
 * <p>Depends on {@code org.vicinity.udf} and its geometry.
 */
@NullMarked
package org.vicinity.udf.triangles;

import org.jspecify.annotations.NullMarked;
