/**
 * Turns SQL text into a {@link org.vicinity.adapter.parser.Statement}. The grammar is Calcite's,
 * with the additions in {@code src/main/codegen}.
 *
 * <p>Depends on {@code runtime}.
 */
@NullMarked
package org.vicinity.adapter.parser;

import org.jspecify.annotations.NullMarked;
