/**
 * Tables and views, stored in H2, with transactions. {@link org.vicinity.storage.Store} is the way
 * in.
 *
 * <p>H2 holds bytes and makes each commit atomic. Most rows are in immutable columns ({@code
 * Segment}). Those that small writes have changed since are loose, and stay in memory until a
 * commit folds them in ({@code TableCommit}). So a table's state is an immutable object ({@code
 * TableState}), and a snapshot costs nothing to take and can outlive its transaction.
 *
 * <p>A file outlasts H2's failures: {@code DatabaseFile} holds it, {@code DiskLease} takes a failed
 * write back out of it, and {@code H2Database} starts H2 again.
 *
 * <p>Depends on H2, JTS, Guava, Caffeine, {@code encoding} and {@code org.vicinity.udf}, and on
 * Calcite for two value types. It knows nothing of SQL planning.
 */
@NullMarked
package org.vicinity.storage;

import org.jspecify.annotations.NullMarked;
