package org.vicinity.formats.layout;

import org.jspecify.annotations.Nullable;

/**
 * What the user says about where a table starts. Whatever is null is guessed.
 *
 * @param header whether the table's first row names its columns
 * @param skipRows how many lines at the top of the file to pass over
 */
public record LayoutOptions(@Nullable Boolean header, @Nullable Long skipRows) {
  public static final LayoutOptions GUESS = new LayoutOptions(null, null);

  public long linesToSkip() {
    return skipRows == null ? 0 : skipRows;
  }
}
