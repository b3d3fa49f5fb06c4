package org.vicinity.storage;

import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Gets an existing file ready to be opened, or refuses it without changing it. */
final class FileCheck {
  /** The format version, which is kept as H2's "store version". */
  static final int FORMAT = 2;

  static final int FIRST_FORMAT = 1;

  /** H2 writes fewer chunks than this before a new file is given its version. */
  private static final int CHUNKS_OF_NEW_FILE = 8;

  /** The maps that H2 makes before a database has any table. */
  private static final String EMPTY_DATABASE_MAPS =
      "_|table\\.0|openTransactions|undoLog.*|.*[lL]ob.*";

  /** H2 trusts a closed file only if it finds the latest 20 of the chunks that it lists. */
  private static final int CHUNKS_THAT_H2_CHECKS = 20;

  private FileCheck() {}

  /**
   * After a crash H2 guesses where its newest chunk is, and where space has been reused it may
   * guess an older one and lose commits. In recovery mode it searches the whole file. That mode
   * also reads damaged pages as empty, so it is used only to record the answer.
   */
  static void run(Location location, String fileName) {
    try {
      check(location, fileName);
    } catch (VicinityException | MVStoreException explained) {
      throw explained;
    } catch (RuntimeException | AssertionError e) {
      // H2 trusts what it reads here, and trips over damage in many ways.
      throw location.damaged(new IllegalStateException(e));
    }
  }

  private static void check(Location location, String fileName) {
    try (MVStore raw = rawFile(fileName).readOnly().open()) {
      if (raw.getStoreHeader().containsKey("clean") && isUpToDate(raw)) {
        checkFormat(location, raw);
        return;
      }
    }
    try (MVStore raw = rawFile(fileName).readOnly().recoveryMode().open()) {
      if (!isUpToDate(raw)) {
        throw location.damaged(null);
      }
      checkFormat(location, raw);
    }
    try (MVStore raw = rawFile(fileName).recoveryMode().open()) {
      // The crash may have overwritten dead chunks that are still listed. Put new ones after them.
      for (int i = 0; i <= CHUNKS_THAT_H2_CHECKS; i++) {
        raw.setStoreVersion(Math.max(FIRST_FORMAT, raw.getStoreVersion()));
        raw.commit();
      }
    }
  }

  /** The file beneath H2's SQL engine. */
  private static MVStore.Builder rawFile(String fileName) {
    return new MVStore.Builder().fileName(fileName).autoCommitDisabled();
  }

  /** H2 opens a truncated file at the last version that is whole, and says nothing. */
  private static boolean isUpToDate(MVStore raw) {
    return raw.getCurrentVersion() >= DataUtils.readHexLong(raw.getStoreHeader(), "version", 0);
  }

  private static void checkFormat(Location location, MVStore raw) {
    int format = raw.getStoreVersion();
    // A crash may come before a new file is given its version.
    if (format < FIRST_FORMAT
        && !raw.getMapNames().stream().allMatch(name -> name.matches(EMPTY_DATABASE_MAPS))) {
      throw location.foreign(null);
    }
    if (format < FIRST_FORMAT && raw.getCurrentVersion() >= CHUNKS_OF_NEW_FILE) {
      throw location.damaged(null);
    }
    if (format > FORMAT) {
      throw location.failure(
          SqlState.CANNOT_CONNECT,
          "has format version %d, but this release of Vicinity reads only up to version %d; open it with a newer release"
              .formatted(format, FORMAT),
          null);
    }
  }
}
