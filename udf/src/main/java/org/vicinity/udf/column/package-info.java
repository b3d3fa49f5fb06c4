/**
 * Rows in batches, held column by column in primitive arrays, and a way to work on such batches on
 * all cores and still hand them on in order. Files, storage and operators all exchange them.
 *
 * <p>Depends on {@code org.vicinity.udf} and {@code memory}.
 */
@NullMarked
package org.vicinity.udf.column;

import org.jspecify.annotations.NullMarked;
