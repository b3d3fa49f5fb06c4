package org.vicinity.adapter.cache;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that decides what an index holds, apart from the versions of its tables. */
record IndexKey(
    String digest,
    List<VersionedTable> tables,
    List<@Nullable Object> parameters,
    IndexRecipe<?> recipe) {}
