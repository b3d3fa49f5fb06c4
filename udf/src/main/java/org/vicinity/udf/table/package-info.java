/**
 * The rules by which a table's columns become points and edges, and the messages about its rows, so
 * that SQL and Spark agree on both.
 *
 * <p>Depends on {@code geometry}, and knows no engine's types.
 */
@NullMarked
package org.vicinity.udf.table;

import org.jspecify.annotations.NullMarked;
