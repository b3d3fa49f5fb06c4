package org.vicinity.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * One H2 instance's use of a disk. Once it is revoked, that instance can do no harm, whatever state
 * it is in, and the transaction that it was writing can be taken out of the file.
 *
 * <p>That takes no free space. H2 adds chunks, and overwrites nothing of the last commit but the
 * header. So it is enough to put the header back, and to blank or cut off the new chunks. Left to
 * itself, H2 might finish on recovery a commit that has been reported as failed.
 */
final class DiskLease implements Disk {
  private record Write(long position, int length, long sizeBefore, @Nullable ByteBuffer header) {}

  private final Disk disk;

  /** Those of the transaction in progress, latest first. */
  private final Deque<Write> writes = new ArrayDeque<>();

  private boolean inTransaction;
  private volatile boolean revoked;
  private volatile boolean writeFailed;

  DiskLease(Disk disk) {
    this.disk = disk;
  }

  synchronized void beginTransaction() {
    inTransaction = true;
  }

  /** The point of no return: after it, what the transaction wrote stays. */
  synchronized void endTransaction() throws IOException {
    requireValid();
    inTransaction = false;
    writes.clear();
  }

  synchronized void revoke() {
    revoked = true;
  }

  boolean isValid() {
    return !revoked && !writeFailed;
  }

  /** Whether the disk refused a write, as it does when it is full. */
  boolean hasWriteFailed() {
    return writeFailed;
  }

  /**
   * Undoes the unfinished transaction on the disk, or on a copy of it. It goes backwards, so that a
   * crash on the way leaves what a crash during the transaction could have left.
   */
  synchronized void undoOn(Disk target) throws IOException {
    for (Write write : writes) {
      target.truncate(write.sizeBefore);
      if (write.header != null) {
        target.write(write.header.duplicate(), 0);
      } else {
        // A chunk is recognised by its first and last blocks.
        blank(target, write.position);
        blank(target, write.position + write.length - BLOCK_BYTES);
      }
    }
  }

  private static void blank(Disk target, long block) throws IOException {
    if (block < target.size()) {
      target.write(ByteBuffer.allocate(BLOCK_BYTES), block);
    }
  }

  @Override
  public int read(ByteBuffer target, long position) throws IOException {
    int count = disk.read(target, position);
    // Checked afterwards, since the next instance may already have written there.
    requireValid();
    return count;
  }

  @Override
  public synchronized void write(ByteBuffer source, long position) throws IOException {
    requireValid();
    try {
      if (inTransaction) {
        ByteBuffer header = position < HEADER_BYTES ? disk.header() : null;
        writes.push(new Write(position, source.remaining(), disk.size(), header));
      }
      disk.write(source, position);
    } catch (IOException e) {
      writeFailed = true;
      throw e;
    }
  }

  @Override
  public long size() throws IOException {
    return disk.size();
  }

  @Override
  public synchronized void truncate(long size) throws IOException {
    requireValid();
    disk.truncate(size);
  }

  private void requireValid() throws IOException {
    if (!isValid()) {
      throw new IOException("it was closed in the meantime");
    }
  }
}
