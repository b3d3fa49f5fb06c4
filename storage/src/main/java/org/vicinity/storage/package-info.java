/**
 * Tables and views, stored in H2, with transactions. {@link org.vicinity.storage.Store} is the way
 * in.
 *
 * <p>H2 holds the latest committed rows and makes each commit atomic. Isolation is kept here, since
 * a snapshot must outlive its transaction and cost nothing to take. A snapshot reads H2's rows and
 * corrects them in three ways: it skips the row keys of unfinished bulk loads, puts back what later
 * commits replaced ({@code Timeline}), and applies its transaction's own changes ({@code Overlay}).
 *
 * <p>A file outlasts H2's failures: {@code DatabaseFile} holds it, {@code DiskLease} takes a failed
 * write back out of it, and {@code H2Database} starts H2 again.
 *
 * <p>Depends on H2, JTS, Guava and {@code org.vicinity.udf}, and on Calcite for two value types. It
 * knows nothing of SQL planning.
 */
@NullMarked
package org.vicinity.storage;

import org.jspecify.annotations.NullMarked;
