package org.vicinity.formats.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A file on disk as it was when first seen: its bytes, unpacked if need be, and its errors. */
public final class InputFile {
  private static final int HEAD_BYTES = 4096;

  /** What changes when a file is written to or replaced. */
  private record FileStamp(long size, FileTime modified, @Nullable Object identity) {}

  private final Path path;
  private final FileStamp stamp;
  private final boolean gzipped;

  private InputFile(Path path, FileStamp stamp, boolean gzipped) {
    this.path = path;
    this.stamp = stamp;
    this.gzipped = gzipped;
  }

  public static InputFile at(Path path) {
    try {
      FileStamp stamp = stampOf(path);
      try (InputStream bytes = Files.newInputStream(path)) {
        return new InputFile(path, stamp, bytes.read() == 0x1F && bytes.read() == 0x8B);
      }
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  private static FileStamp stampOf(Path path) throws IOException {
    BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
    if (!file.isRegularFile()) {
      throw new IOException(
          file.isDirectory()
              ? "it is a folder"
              : "it is a pipe or a device, which cannot be read twice. Save its data to a file");
    }
    return new FileStamp(file.size(), file.lastModifiedTime(), file.fileKey());
  }

  public Path path() {
    return path;
  }

  /** The name that messages use. */
  String name() {
    return CellText.printable(String.valueOf(path.getFileName()), 255);
  }

  /** The extension in lower case, looking past ".gz". */
  public String extension() {
    String name = name().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  public long size() {
    return stamp.size();
  }

  public boolean isGzipped() {
    return gzipped;
  }

  /** The first few thousand bytes, a character for each. */
  public String head() throws IOException {
    try (InputStream bytes = open(ReadProgress.NONE)) {
      return new String(bytes.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
  }

  public InputStream open(ReadProgress progress) throws IOException {
    InputStream stored = Files.newInputStream(path);
    if (!gzipped) {
      return new MeteredStream(stored, count -> progress.advanced(count, size()));
    }
    MeteredStream packed = new MeteredStream(stored, count -> {});
    try {
      return new MeteredStream(
          new GZIPInputStream(packed, MeteredStream.STEP),
          unpacked -> {
            ReadLimits.checkUnpacked(this, unpacked, packed.count());
            progress.advanced(packed.count(), size());
          });
    } catch (IOException e) {
      stored.close();
      throw e;
    }
  }

  public void requireUnchanged() {
    try {
      if (!stampOf(path).equals(stamp)) {
        throw changed();
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  public VicinityException changed() {
    return error(SqlState.IO_ERROR, "it changed while it was being read. Run the statement again");
  }

  public VicinityException error(String cause) {
    return error(SqlState.BAD_FILE_FORMAT, cause);
  }

  public VicinityException beyondLimit(String cause) {
    return error(SqlState.LIMIT_EXCEEDED, cause);
  }

  private VicinityException error(SqlState state, String cause) {
    return new VicinityException(state, "Cannot read " + name() + ": " + cause);
  }

  public VicinityException unreadable(IOException e) {
    return e instanceof ZipException || e instanceof EOFException
        ? error("its compressed data is damaged or cut short")
        : unreadable(path, e);
  }

  private static VicinityException unreadable(Path path, IOException e) {
    if (e instanceof NoSuchFileException) {
      String where = path.isAbsolute() ? "" : " in " + Path.of("").toAbsolutePath();
      return new VicinityException(
          SqlState.FILE_NOT_FOUND, "File " + path + " does not exist" + where, e);
    }
    String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return new VicinityException(SqlState.IO_ERROR, "Cannot read " + path + ": " + cause, e);
  }
}
