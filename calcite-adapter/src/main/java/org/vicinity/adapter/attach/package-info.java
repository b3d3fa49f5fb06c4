/**
 * Other databases' tables, read over JDBC.
 *
 * <p>Depends on {@code runtime}, {@code schema} and {@code storage}.
 */
@NullMarked
package org.vicinity.adapter.attach;

import org.jspecify.annotations.NullMarked;
