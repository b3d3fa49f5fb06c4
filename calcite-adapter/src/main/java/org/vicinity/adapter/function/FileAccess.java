package org.vicinity.adapter.function;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.type.Values;
import org.vicinity.formats.DataFile;
import org.vicinity.formats.ReadOptions;
import org.vicinity.storage.OpenFiles;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Which files READ_FILE may open. */
public final class FileAccess {
  /** Any file that the process can read; relative paths start at its working folder. */
  public static final FileAccess ANYWHERE = new FileAccess(Path::of);

  /** No file at all. */
  public static final FileAccess NOWHERE =
      new FileAccess(
          path -> {
            throw new VicinityException(
                SqlState.NOT_PERMITTED,
                "READ_FILE is not allowed here. Start the server with --files DIR to share a folder");
          });

  /** File times are coarse, so a file this fresh could change again and look the same. */
  private static final Duration SETTLING_TIME = Duration.ofSeconds(2);

  private record Stamp(
      Path path, ReadOptions options, long size, FileTime modified, @Nullable Object fileKey) {}

  /** A prepared statement is planned again for each run, and must not read the file twice more. */
  private static final Cache<Stamp, DataFile> INSPECTED =
      Caffeine.newBuilder().maximumSize(32).executor(Runnable::run).build();

  private final Function<String, Path> resolver;

  private FileAccess(Function<String, Path> resolver) {
    this.resolver = resolver;
  }

  /** Only the files in one folder and below, where relative paths start. Links may not lead out. */
  public static FileAccess within(Path folder) {
    Path root;
    try {
      root = folder.toRealPath();
    } catch (IOException e) {
      throw new VicinityException(
          SqlState.FILE_NOT_FOUND, "The folder " + folder + " does not exist", e);
    }
    return new FileAccess(path -> resolveWithin(root, path));
  }

  private static Path resolveWithin(Path root, String path) {
    IOException failure = null;
    try {
      Path real = root.resolve(path).toRealPath();
      if (real.startsWith(root) && root.resolve(path).normalize().startsWith(root)) {
        return real;
      }
    } catch (IOException e) {
      failure = e;
    }
    // One message for all refusals, so that a client cannot learn which files exist outside.
    throw new VicinityException(
        SqlState.NOT_PERMITTED,
        "The folder shared with --files holds no file " + Values.show(path),
        failure);
  }

  /** Reads a file through to learn its columns, or remembers having done so. */
  public DataFile inspect(String path, ReadOptions options, Control control) {
    Path file;
    try {
      file = resolver.apply(path);
    } catch (InvalidPathException e) {
      throw Arguments.refusal("path", "a file's path", Values.show(path));
    }
    requireNotOpenDatabase(file, path);
    Optional<Stamp> stamp = settledStamp(file, options);
    DataFile known = stamp.map(INSPECTED::getIfPresent).orElse(null);
    if (known != null) {
      return known;
    }
    String task = "Inspecting " + path;
    DataFile inspected =
        DataFile.inspect(file, options, (done, total) -> control.advanced(task, done, total));
    stamp.ifPresent(key -> INSPECTED.put(key, inspected));
    return inspected;
  }

  /** Refuses a file that this process may not open, since that would drop a database's lock. */
  public static void requireNotOpenDatabase(Path file, String name) {
    if (OpenFiles.includes(file)) {
      throw new VicinityException(
          SqlState.NOT_PERMITTED,
          "Cannot read " + Values.show(name) + ": it is the file of an open database");
    }
  }

  private static Optional<Stamp> settledStamp(Path file, ReadOptions options) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      FileTime modified = attributes.lastModifiedTime();
      return modified.toInstant().plus(SETTLING_TIME).isBefore(Instant.now())
          ? Optional.of(
              new Stamp(
                  file.toAbsolutePath(),
                  options,
                  attributes.size(),
                  modified,
                  attributes.fileKey()))
          : Optional.empty();
    } catch (IOException e) {
      // The reader says what is wrong with the file.
      return Optional.empty();
    }
  }
}
