/**
 * SQL types and values: their Java forms, conversions between those, and their sizes.
 *
 * <p>Depends on no other package of the adapter.
 */
@NullMarked
package org.vicinity.adapter.type;

import org.jspecify.annotations.NullMarked;
