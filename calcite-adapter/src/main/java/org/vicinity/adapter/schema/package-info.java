/**
 * Tables as a plan reads them: those of an open database, its SYS schema, and other adapters'.
 *
 * <p>Depends on {@code function}.
 */
@NullMarked
package org.vicinity.adapter.schema;

import org.jspecify.annotations.NullMarked;
