package org.vicinity.formats.types;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the values in a file. Whatever is null is guessed.
 *
 * @param decimalMark a point or a comma
 * @param textColumns the names of the columns to keep as written
 */
public record TypeOptions(
    @Nullable String decimalMark, @Nullable DatePattern datePattern, List<String> textColumns) {}
