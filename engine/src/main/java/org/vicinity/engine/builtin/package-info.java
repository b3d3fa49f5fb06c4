/**
 * The scalar functions, operators and casts that we compute ourselves, because Calcite lacks them
 * or answers otherwise than PostgreSQL. Each is a static method marked {@link
 * org.vicinity.engine.builtin.Builtin}; {@link org.vicinity.engine.builtin.Builtins} picks one for
 * a call.
 *
 * <p>Depends on {@code scalar}, whose limits these functions obey.
 */
@NullMarked
package org.vicinity.engine.builtin;

import org.jspecify.annotations.NullMarked;
