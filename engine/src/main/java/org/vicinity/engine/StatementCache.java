package org.vicinity.engine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import org.vicinity.adapter.runtime.HeapShares;

/** The statements that a database has seen lately, by their text. */
final class StatementCache {
  private static final int PLAN_BYTES = 32 << 10;
  private static final int BYTES_PER_CHARACTER = 64;
  private static final long MAX_BYTES = Math.min(32 << 20, HeapShares.cacheBytes() / 8);

  private record Key(String sql, boolean rewrites) {}

  private final Cache<Key, ParsedSql> statements =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_BYTES)
          .<Key, ParsedSql>weigher(
              (key, parsed) ->
                  (int)
                      Math.min(
                          Integer.MAX_VALUE,
                          PLAN_BYTES + (long) BYTES_PER_CHARACTER * key.sql.length()))
          .build();

  ParsedSql get(String sql, boolean rewrites) {
    return statements.get(new Key(sql, rewrites), key -> new ParsedSql(sql));
  }
}
