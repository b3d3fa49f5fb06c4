package org.vicinity.adapter.files;

import org.jspecify.annotations.Nullable;

/**
 * A column as it was judged.
 *
 * @param cell where its text is in a {@link Row}
 * @param reading how that text becomes a value; null for a column that stays text or is empty
 */
record TypedColumn(FileColumn column, int cell, @Nullable Reading reading) {}
