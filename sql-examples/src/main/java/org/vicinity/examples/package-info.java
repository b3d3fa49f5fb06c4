/**
 * A synthetic town, the demo's questions about it, and the replay of example scripts.
 *
 * <p>Reaches databases through JDBC alone.
 */
@NullMarked
package org.vicinity.examples;

import org.jspecify.annotations.NullMarked;
