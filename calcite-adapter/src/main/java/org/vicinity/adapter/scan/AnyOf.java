package org.vicinity.adapter.scan;

import java.util.List;
import org.vicinity.storage.Condition;

/** A row must meet at least one of these conditions, as with {@code kind IN ('a', 'b')}. */
public record AnyOf(List<Condition> conditions) {}
