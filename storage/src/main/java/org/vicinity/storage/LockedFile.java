package org.vicinity.storage;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;

/**
 * A database's file, locked from the opening of its store to the closing, however often H2 fails in
 * between. It uses no channel to read or write, since an interrupt would close that for good.
 */
final class LockedFile implements Disk {
  private final Location location;
  private final RandomAccessFile file;
  private final boolean writable;
  private final Runnable unlist;

  /** The first byte's and the rest's, so that one can be renewed while the other is held. */
  private final @Nullable FileLock[] locks = new FileLock[2];

  /** The header as this process last left it. Any other writer would change it. */
  private ByteBuffer knownHeader = ByteBuffer.allocate(0);

  private LockedFile(Location location, Path path, boolean writable, Runnable unlist)
      throws IOException {
    this.location = location;
    this.writable = writable;
    this.unlist = unlist;
    // With "rwd", each write is on the disk when it returns.
    this.file = new RandomAccessFile(path.toFile(), writable ? "rwd" : "r");
  }

  /** Creates the file if it is missing. One that cannot be written is shared with other readers. */
  static LockedFile open(Location location, Path path) throws IOException {
    if (!Files.exists(path)) {
      Files.newOutputStream(path, StandardOpenOption.CREATE).close();
    }
    Runnable unlist =
        OpenFiles.add(path)
            .orElseThrow(
                () ->
                    location.failure(
                        SqlState.CANNOT_CONNECT, "is already open in this process", null));
    LockedFile opened = null;
    try {
      opened = new LockedFile(location, path, Files.isWritable(path), unlist);
      if (!opened.lock()) {
        throw location.failure(
            SqlState.CANNOT_CONNECT,
            "is open in another process. To share a database, run `vicinity serve` on it and connect to the server",
            null);
      }
      opened.knownHeader = opened.header();
      return opened;
    } catch (IOException | RuntimeException | Error e) {
      if (opened == null) {
        unlist.run();
      } else {
        opened.close();
      }
      throw e;
    }
  }

  private boolean lock() throws IOException {
    for (int i = 0; i < locks.length; i++) {
      FileLock held = locks[i];
      if (held != null) {
        held.release();
      }
      locks[i] = file.getChannel().tryLock(i, i == 0 ? 1 : Long.MAX_VALUE - 1, !writable);
      if (locks[i] == null) {
        return false;
      }
    }
    return true;
  }

  /**
   * Takes the lock again, which a program that embeds the database drops unawares if it reads the
   * file. Throws if another process has made use of the gap, since to write would undo its commits.
   */
  synchronized void requireOwnership() throws IOException {
    if (!lock() || !header().equals(knownHeader)) {
      throw location.failure(
          SqlState.IO_ERROR,
          "has been opened by another process, which a program allows if it reads the file of an open database. Close every connection, and connect again",
          null);
    }
  }

  boolean isWritable() {
    return writable;
  }

  @Override
  public synchronized int read(ByteBuffer target, long position) throws IOException {
    file.seek(position);
    int count =
        file.read(target.array(), target.arrayOffset() + target.position(), target.remaining());
    target.position(target.position() + Math.max(count, 0));
    return count;
  }

  @Override
  public synchronized void write(ByteBuffer source, long position) throws IOException {
    try {
      file.seek(position);
      file.write(source.array(), source.arrayOffset() + source.position(), source.remaining());
      source.position(source.limit());
    } finally {
      if (position < HEADER_BYTES) {
        knownHeader = header();
      }
    }
  }

  @Override
  public synchronized long size() throws IOException {
    return file.length();
  }

  @Override
  public synchronized void truncate(long size) throws IOException {
    if (size < file.length()) {
      file.setLength(size);
      file.getFD().sync();
    }
  }

  synchronized void close() {
    try {
      file.close();
    } catch (IOException e) {
      // Every write is on the disk already, and the lock is gone either way.
    } finally {
      unlist.run();
    }
  }
}
