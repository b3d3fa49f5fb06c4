package org.vicinity.adapter.index;

import org.jspecify.annotations.Nullable;

/**
 * A row's point.
 *
 * @param id the code of its id
 * @param attribute the external value of the format's attribute, if it has one
 */
public record PointRow(long id, double x, double y, @Nullable Object attribute) {}
