package org.vicinity.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Overwriting deletes the whole output, so it must hold no input, and no link on the way to one.
 */
final class OutputGuard {
  private final Path output;

  /** The files of an input share most of their folders. */
  private final Set<java.nio.file.Path> visited = new HashSet<>();

  OutputGuard(Path output, FileSystem fileSystem) {
    this.output = fileSystem.makeQualified(output);
  }

  /** Takes the qualified path of a file or folder. */
  void refuseIfItHolds(Path input) throws IOException {
    boolean bothLocal = isLocal(output) && isLocal(input);
    boolean holds =
        bothLocal
            ? Files.exists(local(output)) && isOnTheWayTo(local(input))
            : Stream.iterate(input, Objects::nonNull, Path::getParent).anyMatch(output::equals);
    if (holds) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "The output %s holds the input %s. Choose another".formatted(output, input.getName()));
    }
  }

  /** Compares files rather than names, since one file may have many. */
  private boolean isOnTheWayTo(java.nio.file.Path file) throws IOException {
    for (var step = file; step != null && visited.add(step); step = step.getParent()) {
      if (!Files.exists(step)) {
        continue;
      }
      if (Files.isSameFile(step, local(output))
          || (Files.isSymbolicLink(step)
              && isOnTheWayTo(step.resolveSibling(Files.readSymbolicLink(step))))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLocal(Path path) {
    return "file".equalsIgnoreCase(path.toUri().getScheme());
  }

  private static java.nio.file.Path local(Path path) {
    return new java.io.File(path.toUri().getPath()).toPath();
  }
}
