/**
 * The rules by which a table's columns become points and edges, the messages about its rows, and
 * the guard against formulas in CSV, so that SQL and Spark agree on them.
 *
 * <p>Depends on {@code geometry}, and knows no engine's types.
 */
@NullMarked
package org.vicinity.udf.table;

import org.jspecify.annotations.NullMarked;
