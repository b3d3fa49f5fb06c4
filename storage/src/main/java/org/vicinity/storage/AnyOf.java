package org.vicinity.storage;

import java.util.List;

/** A row must meet at least one of these conditions, as with {@code kind IN ('a', 'b')}. */
public record AnyOf(List<Condition> conditions) {}
