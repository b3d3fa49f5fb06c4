/**
 * The k nearest nodes of a changing graph, by shortest path. Start at {@link
 * org.vicinity.udf.graph.CoreTreeIndex}.
 *
 * <p>An <em>id</em> is the caller's long, and a <em>node</em> is the dense int that stands for it.
 * An <em>arc</em> is an edge as seen from one of its ends, and its <em>head</em> is the other end.
 *
 * <p>Depends on {@code org.vicinity.udf} and fastutil.
 */
@NullMarked
package org.vicinity.udf.graph;

import org.jspecify.annotations.NullMarked;
