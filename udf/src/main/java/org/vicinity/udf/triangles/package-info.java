/**
 * The triangles of least perimeter: an index that serves every k and radius and takes updates, and
 * a monitor that follows a sliding window.
 *
 * <p>Rows at one location form a <em>site</em>. Each triangle is <em>owned</em> by the site that
 * changed last among its corners. A site's <em>lead</em> is a lower bound on the triangles that it
 * owns, and a query visits sites in the order of their leads.
 *
 * <p>Depends on {@code org.vicinity.udf} and its geometry.
 */
@NullMarked
package org.vicinity.udf.triangles;

import org.jspecify.annotations.NullMarked;
