/**
 * Turns SQL text into a {@link org.vicinity.engine.parser.Statement}. The grammar is Calcite's,
 * with the additions in {@code src/main/codegen}.
 *
 * <p>Depends on no other package of the engine.
 */
@NullMarked
package org.vicinity.engine.parser;

import org.jspecify.annotations.NullMarked;
