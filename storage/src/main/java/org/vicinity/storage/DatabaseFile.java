package org.vicinity.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Starts one H2 instance after another on a file, each from the last acknowledged commit. */
final class DatabaseFile {
  /** Enough to recover a file and make a small commit. */
  private static final int ROOM_BYTES = 256 << 10;

  private final Location location;
  private final Path path;
  private final LockedFile locked;
  private final Disk disk;

  /** The latest lease on the disk itself, until its unfinished transaction has been undone. */
  private @Nullable DiskLease lease;

  DatabaseFile(Location location, Path path, UnaryOperator<Disk> wrapper) throws IOException {
    this.location = location;
    this.path = path;
    this.locked = LockedFile.open(location, path);
    this.disk = wrapper.apply(locked);
  }

  boolean isWritable() {
    return locked.isWritable();
  }

  boolean isEmpty() throws IOException {
    return disk.size() == 0;
  }

  void requireOwnership() throws IOException {
    locked.requireOwnership();
  }

  /** Throws if the disk is still full, which is far quicker to learn than by recovering. */
  synchronized void requireRoom() throws IOException {
    undoUnfinished();
    long size = disk.size();
    try {
      disk.write(ByteBuffer.allocate(ROOM_BYTES), size);
    } finally {
      disk.truncate(size);
    }
  }

  H2Instance startWriting() throws SQLException, IOException {
    DiskLease next = new DiskLease(disk);
    synchronized (this) {
      locked.requireOwnership();
      undoUnfinished();
      lease = next;
    }
    boolean isNew = isEmpty();
    try {
      return start(next);
    } catch (SQLException | RuntimeException e) {
      if (isNew) {
        // Half a header would look like damage for good.
        locked.truncate(0);
      }
      throw e;
    }
  }

  /** An instance that leaves the file as it is. */
  H2Instance startReading() throws SQLException, IOException {
    Disk scratch;
    synchronized (this) {
      locked.requireOwnership();
      scratch = new ScratchDisk(disk);
      if (lease != null) {
        lease.undoOn(scratch);
      }
    }
    return start(new DiskLease(scratch));
  }

  private H2Instance start(DiskLease next) throws SQLException, IOException {
    try (DiskChannel.Offer offer = DiskChannel.Offer.of(next, path)) {
      if (next.size() > 0) {
        FileCheck.run(location, offer.fileName());
      }
      return H2Instance.onDisk(offer, next);
    }
  }

  /** Whether the disk has refused a write since H2 was last started on it. */
  synchronized boolean hasWriteFailed() {
    return lease != null && lease.hasWriteFailed();
  }

  /** Ends the writing instance's lease, and takes its unfinished transaction out of the file. */
  synchronized void undoUnfinished() throws IOException {
    if (lease != null) {
      lease.revoke();
      locked.requireOwnership();
      lease.undoOn(disk);
      lease = null;
    }
  }

  /** Waits for nothing but a call to the disk that is in progress. */
  synchronized void close() {
    try {
      undoUnfinished();
    } catch (IOException | RuntimeException e) {
      // The next opening recovers the file, as after a crash.
    } finally {
      locked.close();
    }
  }
}
