package org.vicinity.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;

/**
 * The database files that this process has open. Nothing else in it may open one of them: on POSIX
 * systems, closing any descriptor of a file drops all the process's locks on it.
 *
 * <p>The list is kept in system properties, so that copies of this class in other class loaders
 * share it.
 */
public final class OpenFiles {
  private static final String PROPERTY_PREFIX = "org.vicinity.open-file.";

  private OpenFiles() {}

  /** Whether a path leads to an open database's file, by any name or link. Opens nothing. */
  public static boolean includes(Path path) {
    try {
      return System.getProperty(propertyOf(path)) != null;
    } catch (IOException unreachable) {
      return false;
    }
  }

  /** Lists an existing file, and returns what takes it off again. Empty if it is listed already. */
  static Optional<Runnable> add(Path file) throws IOException {
    String property = propertyOf(file);
    return System.getProperties().putIfAbsent(property, file.toString()) == null
        ? Optional.of(() -> System.clearProperty(property))
        : Optional.empty();
  }

  private static String propertyOf(Path path) throws IOException {
    Object inode = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return PROPERTY_PREFIX + (inode != null ? inode : path.toRealPath());
  }
}
