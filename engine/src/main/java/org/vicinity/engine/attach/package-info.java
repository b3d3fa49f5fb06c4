/**
 * Other databases' tables, read over JDBC.
 *
 * <p>Depends on no other package of the engine.
 */
@NullMarked
package org.vicinity.engine.attach;

import org.jspecify.annotations.NullMarked;
