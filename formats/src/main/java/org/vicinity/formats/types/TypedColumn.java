package org.vicinity.formats.types;

import org.jspecify.annotations.Nullable;
import org.vicinity.formats.rows.FileColumn;
import org.vicinity.formats.rows.TextRow;

/**
 * A column as it was judged.
 *
 * @param cell where its text is in a {@link TextRow}
 * @param reading how that text becomes a value; null for a column that stays text or is empty
 */
public record TypedColumn(FileColumn column, int cell, @Nullable ColumnReading reading) {}
