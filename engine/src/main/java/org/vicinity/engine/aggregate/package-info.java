/**
 * The aggregate functions: how they are written and typed, and how each folds rows into a value.
 * Groups and windows share them.
 *
 * <p>Depends on {@code scalar}.
 */
@NullMarked
package org.vicinity.engine.aggregate;

import org.jspecify.annotations.NullMarked;
