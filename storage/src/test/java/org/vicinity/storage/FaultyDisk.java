package org.vicinity.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** A real file on a disk that a test can fill up or break. */
final class FaultyDisk implements Disk {
  static final String FULL = "No space left on device";

  /** The file cannot grow beyond this. A write that would make it do so lands in part. */
  volatile long capacity = Long.MAX_VALUE;

  /** The write that counts this down to zero lands whole, and is then reported as failed. */
  final AtomicInteger writesUntilFault = new AtomicInteger();

  /** Whether every write fails, even in place, as on a file system that copies on write. */
  volatile boolean refusesAll;

  /** Whether {@link #refusesAll} is turned on by the counted fault. */
  volatile boolean faultLasts;

  private Disk file;

  Store open(Path path) {
    return Store.open(
        path,
        true,
        real -> {
          file = real;
          return this;
        });
  }

  @Override
  public void write(ByteBuffer source, long position) throws IOException {
    long room = refusesAll ? 0 : Math.max(capacity, size()) - position;
    if (source.remaining() > room) {
      file.write(source.slice(source.position(), (int) Math.max(room, 0)), position);
      throw new IOException(FULL);
    }
    file.write(source, position);
    if (writesUntilFault.decrementAndGet() == 0) {
      refusesAll = faultLasts;
      throw new IOException(FULL);
    }
  }

  @Override
  public int read(ByteBuffer target, long position) throws IOException {
    return file.read(target, position);
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public void truncate(long size) throws IOException {
    if (refusesAll) {
      throw new IOException(FULL);
    }
    file.truncate(size);
  }
}
