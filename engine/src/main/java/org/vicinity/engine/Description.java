package org.vicinity.engine;

import java.util.List;
import org.vicinity.storage.Column;

/**
 * What is known of a statement before it runs.
 *
 * @param columns the result's columns; empty for a write, and for a query whose columns depend on
 *     its parameters' values
 * @param parameters the type of each {@code ?}; ANY where it is not known
 */
public record Description(boolean returnsRows, List<Column> columns, List<Column> parameters) {}
