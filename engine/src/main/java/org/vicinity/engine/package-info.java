/**
 * The way in: a {@link org.vicinity.engine.Session} runs SQL text against a database.
 *
 * <p>May depend on every package below it.
 */
@NullMarked
package org.vicinity.engine;

import org.jspecify.annotations.NullMarked;
