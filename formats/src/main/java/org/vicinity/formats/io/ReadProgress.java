package org.vicinity.formats.io;

/** Hears how far a pass over a file has come. */
@FunctionalInterface
public interface ReadProgress {
  /** Ignores all progress. */
  ReadProgress NONE = (bytesRead, totalBytes) -> {};

  /**
   * Called every 64 KB or so. Each pass counts from zero again. An exception thrown here cancels
   * the pass, and reaches the caller unchanged.
   */
  void advanced(long bytesRead, long totalBytes);
}
