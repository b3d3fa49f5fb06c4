package org.vicinity.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A file that is only read, with all that is written to it kept in memory. H2 writes when it opens
 * a file, and more when it recovers one; on this, it can do both although the disk is full.
 */
final class ScratchDisk implements Disk {
  private static final int PAGE_BYTES = 1 << 16;
  private static final long MAX_PAGES = Runtime.getRuntime().maxMemory() / 2 / PAGE_BYTES;

  private final Disk file;

  /** The pages that differ from the file's, by number. They lie outside the heap. */
  private final NavigableMap<Long, ByteBuffer> written = new TreeMap<>();

  private long size;

  ScratchDisk(Disk file) throws IOException {
    this.file = file;
    this.size = file.size();
  }

  @Override
  public synchronized int read(ByteBuffer target, long position) throws IOException {
    if (position >= size) {
      return -1;
    }
    int offset = (int) (position % PAGE_BYTES);
    int wanted = (int) Math.min(size - position, Math.min(target.remaining(), PAGE_BYTES - offset));
    ByteBuffer page = written.get(position / PAGE_BYTES);
    if (page != null) {
      target.put(page.slice(offset, wanted));
      return wanted;
    }
    int count = file.read(target.slice(target.position(), wanted), position);
    target.position(target.position() + Math.max(count, 0));
    return count;
  }

  @Override
  public synchronized void write(ByteBuffer source, long position) throws IOException {
    for (long next = position; source.hasRemaining(); ) {
      int offset = (int) (next % PAGE_BYTES);
      int count = Math.min(source.remaining(), PAGE_BYTES - offset);
      ownPage(next / PAGE_BYTES).put(offset, source, source.position(), count);
      source.position(source.position() + count);
      next += count;
      size = Math.max(size, next);
    }
  }

  private ByteBuffer ownPage(long number) throws IOException {
    ByteBuffer page = written.get(number);
    if (page == null) {
      if (written.size() >= MAX_PAGES) {
        throw new IOException("recovering it needs free space on its disk, or a larger -Xmx");
      }
      page = ByteBuffer.allocateDirect(PAGE_BYTES);
      page.put(file.fill(ByteBuffer.allocate(PAGE_BYTES), number * PAGE_BYTES));
      written.put(number, page.clear());
    }
    return page;
  }

  @Override
  public synchronized long size() {
    return size;
  }

  @Override
  public synchronized void truncate(long newSize) {
    size = Math.min(size, newSize);
    written.tailMap(size / PAGE_BYTES, false).clear();
  }
}
