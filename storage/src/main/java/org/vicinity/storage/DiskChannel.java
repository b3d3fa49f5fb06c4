package org.vicinity.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.h2.store.fs.FileBaseDefault;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;
import org.jspecify.annotations.Nullable;

/** A {@link Disk} as H2 sees it. H2 never opens, locks or closes the file itself. */
final class DiskChannel extends FileBaseDefault {
  private static final String SCHEME = "vicinity";
  private static final AtomicLong OFFERS = new AtomicLong();
  private static final Map<String, Disk> OFFERED = new ConcurrentHashMap<>();

  static {
    FilePath.register(new Scheme());
  }

  /**
   * While this is open, H2 finds a disk under a file name. Each name is new, so that H2 takes it
   * for a new database, and cannot open it again behind our back after a failure.
   */
  record Offer(String fileName) implements AutoCloseable {
    static Offer of(Disk disk, Path file) {
      String name = nameOf(SCHEME + ":" + OFFERS.incrementAndGet() + ":", file.toString());
      OFFERED.put(prefixOf(name), disk);
      return new Offer(name);
    }

    @Override
    public void close() {
      OFFERED.remove(prefixOf(fileName));
    }
  }

  private final Disk disk;

  private DiskChannel(Disk disk) {
    this.disk = disk;
  }

  /** H2 would read a semicolon as the start of settings. */
  private static String nameOf(String prefix, String path) {
    return prefix + path.replace("%", "%25").replace(";", "%3B");
  }

  private static String prefixOf(String name) {
    return name.substring(0, name.indexOf(':', SCHEME.length() + 1) + 1);
  }

  @Override
  public synchronized int read(ByteBuffer target, long position) throws IOException {
    return disk.read(target, position);
  }

  @Override
  public synchronized int write(ByteBuffer source, long position) throws IOException {
    int count = source.remaining();
    disk.write(source, position);
    return count;
  }

  @Override
  public long size() throws IOException {
    return disk.size();
  }

  @Override
  protected void implTruncate(long size) throws IOException {
    disk.truncate(size);
  }

  @Override
  public FileLock tryLock(long position, long size, boolean shared) {
    return new FileLock(this, position, size, shared) {
      @Override
      public boolean isValid() {
        return true;
      }

      @Override
      public void release() {
        // The real lock is LockedFile's.
      }
    };
  }

  /** Public because H2 creates it by reflection. */
  public static final class Scheme extends FilePathWrapper {
    @Override
    public String getScheme() {
      return SCHEME;
    }

    @Override
    protected FilePath unwrap(String wrapped) {
      String path = wrapped.substring(prefixOf(wrapped).length());
      return FilePath.get(path.replace("%3B", ";").replace("%25", "%"));
    }

    @Override
    public @Nullable FilePathWrapper wrap(@Nullable FilePath base) {
      return base == null ? null : getPath(nameOf(prefixOf(name), base.toString()));
    }

    @Override
    public boolean canWrite() {
      return true;
    }

    @Override
    public FileChannel open(String mode) throws IOException {
      Disk disk = name.endsWith(Location.SUFFIX) ? OFFERED.get(prefixOf(name)) : null;
      if (disk == null) {
        throw new FileNotFoundException("it was closed in the meantime");
      }
      return new DiskChannel(disk);
    }
  }
}
