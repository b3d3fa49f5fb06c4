package org.vicinity.storage;

import org.jspecify.annotations.Nullable;

/** Some or all of a row's values, with its key. */
@SuppressWarnings("ArrayRecordComponent") // Rows are arrays throughout, and are never compared.
record Row(long key, @Nullable Object[] values) {}
