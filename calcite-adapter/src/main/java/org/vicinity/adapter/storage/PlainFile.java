package org.vicinity.adapter.storage;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import org.h2.store.fs.FileBaseDefault;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;
import org.jspecify.annotations.Nullable;

/**
 * The database file as H2 sees it. H2's own file system would read a semicolon in the path as the
 * start of settings, and uses a channel that closes for good when a thread is interrupted.
 */
final class PlainFile extends FileBaseDefault {
  private static final String PREFIX = "vicinity:";

  static {
    FilePath.register(new Scheme());
  }

  private final RandomAccessFile file;

  private PlainFile(String name, String mode) throws IOException {
    // With "rwd", each write is on the disk when it returns.
    file = new RandomAccessFile(name, mode.equals("r") ? "r" : "rwd");
  }

  /** The name under which H2 opens a file through this class. */
  static String h2Name(Path path) {
    return encode(path.toString());
  }

  private static String encode(String path) {
    return PREFIX + path.replace("%", "%25").replace(";", "%3B");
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
  public synchronized int write(ByteBuffer source, long position) throws IOException {
    int count = source.remaining();
    file.seek(position);
    file.write(source.array(), source.arrayOffset() + source.position(), count);
    source.position(source.limit());
    return count;
  }

  @Override
  public synchronized long size() throws IOException {
    return file.length();
  }

  @Override
  protected void implTruncate(long size) throws IOException {
    file.setLength(Math.min(size, file.length()));
  }

  @Override
  public void force(boolean metadata) throws IOException {
    file.getFD().sync();
  }

  @Override
  public @Nullable FileLock tryLock(long position, long size, boolean shared) throws IOException {
    return file.getChannel().tryLock(position, size, shared);
  }

  @Override
  protected void implCloseChannel() throws IOException {
    file.close();
  }

  /** Public because H2 creates it by reflection. */
  public static final class Scheme extends FilePathWrapper {
    @Override
    public String getScheme() {
      return PREFIX.substring(0, PREFIX.length() - 1);
    }

    @Override
    protected FilePath unwrap(String name) {
      return FilePath.get(name.substring(PREFIX.length()).replace("%3B", ";").replace("%25", "%"));
    }

    @Override
    public @Nullable FilePathWrapper wrap(@Nullable FilePath base) {
      return base == null ? null : getPath(encode(base.toString()));
    }

    @Override
    public FileChannel open(String mode) throws IOException {
      return new PlainFile(getBase().toString(), mode);
    }
  }
}
