package org.vicinity.adapter.engine;

import org.vicinity.adapter.function.FileAccess;

/**
 * What a session may do.
 *
 * @param rewrites whether spatial joins are rewritten to use the indexes
 * @param readOnly whether every write is refused
 */
public record SessionOptions(boolean rewrites, boolean readOnly, FileAccess files) {
  public static final SessionOptions DEFAULT = new SessionOptions(true, false, FileAccess.ANYWHERE);

  public SessionOptions withFiles(FileAccess access) {
    return new SessionOptions(rewrites, readOnly, access);
  }
}
