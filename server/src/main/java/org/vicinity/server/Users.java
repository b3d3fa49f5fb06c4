package org.vicinity.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Who may connect. The file has a line {@code NAME:HASH} for each user; {@code #} starts a note.
 */
public final class Users {
  private static final int KEY_BYTES = 32;

  private final Map<String, PasswordHash> hashes;

  /** Every request carries the password, and its slow hash must be paid for only once. */
  private final Map<String, HashCode> proven = new ConcurrentHashMap<>();

  private final HashFunction fingerprint;

  private Users(Map<String, PasswordHash> hashes) {
    this.hashes = hashes;
    byte[] key = new byte[KEY_BYTES];
    new SecureRandom().nextBytes(key);
    this.fingerprint = Hashing.hmacSha256(key);
  }

  static Users read(Path file) {
    Map<String, PasswordHash> hashes = parse(file, lines(file));
    if (hashes.isEmpty()) {
      throw new VicinityException(
          SqlState.BAD_FILE_FORMAT,
          "The users file " + file + " names nobody. Run `vicinity add-user`");
    }
    return new Users(hashes);
  }

  /** Adds a user or replaces the password, and leaves a file that only its owner can read. */
  public static void add(Path file, String name, String password) {
    if (!name.matches("[^#:\\s\\p{Cntrl}][^:\\s\\p{Cntrl}]*")) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "A user's name cannot be empty, start with #, or hold a colon or a space");
    } else if (password.isEmpty()) {
      throw new VicinityException(SqlState.BAD_ARGUMENT, "The password is empty");
    }
    List<String> lines = new ArrayList<>(Files.exists(file) ? lines(file) : List.of());
    // Some other file, named by mistake, must be left as it is.
    parse(file, lines);
    lines.removeIf(line -> line.strip().startsWith(name + ":"));
    lines.add(name + ":" + PasswordHash.of(password).text());
    try {
      Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), "users", ".tmp");
      try {
        Files.move(Files.write(draft, lines), file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new VicinityException(
          SqlState.IO_ERROR, "The users file " + file + " cannot be written", e);
    }
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (NoSuchFileException e) {
      throw new VicinityException(
          SqlState.FILE_NOT_FOUND,
          "The users file " + file + " does not exist. Run `vicinity add-user`",
          e);
    } catch (IOException e) {
      throw new VicinityException(
          SqlState.IO_ERROR, "The users file " + file + " cannot be read", e);
    }
  }

  private static Map<String, PasswordHash> parse(Path file, List<String> lines) {
    Map<String, PasswordHash> hashes = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      int colon = line.indexOf(':');
      Optional<PasswordHash> hash = PasswordHash.parse(line.substring(colon + 1));
      if (colon < 1 || hash.isEmpty()) {
        throw new VicinityException(
            SqlState.BAD_FILE_FORMAT,
            "Line %d of %s is not a name and a hashed password, as `vicinity add-user` writes them"
                .formatted(i + 1, file));
      }
      hashes.put(line.substring(0, colon), hash.get());
    }
    return hashes;
  }

  /** Whether {@link #accepts} has said yes to this before. It is quick. */
  boolean remembers(String name, String password) {
    return fingerprint.hashString(password, UTF_8).equals(proven.get(name));
  }

  /** Slow, unless it is remembered. */
  boolean accepts(String name, String password) {
    if (remembers(name, password)) {
      return true;
    }
    // An unknown name takes as long as a known one, so timing does not tell which names exist.
    PasswordHash hash = hashes.getOrDefault(name, hashes.values().iterator().next());
    if (!hash.matches(password) || !hashes.containsKey(name)) {
      return false;
    }
    proven.put(name, fingerprint.hashString(password, UTF_8));
    return true;
  }
}
