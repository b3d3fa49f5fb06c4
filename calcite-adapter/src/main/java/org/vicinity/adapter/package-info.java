/**
 * What an application adds to its own Calcite: {@link org.vicinity.adapter.VicinitySchemaFactory}
 * for tables and functions, and {@link org.vicinity.adapter.VicinityRules} for a planner.
 *
 * <p>May depend on every other package of the adapter.
 */
@NullMarked
package org.vicinity.adapter;

import org.jspecify.annotations.NullMarked;
