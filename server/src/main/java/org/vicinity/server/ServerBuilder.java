package org.vicinity.server;

import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.engine.SessionOptions;
import org.vicinity.engine.attach.Attachment;
import org.vicinity.jdbc.wire.Serialization;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The settings of a server that is yet to start. Each is an option of {@code vicinity serve} too,
 * with the same default, and messages call it by that option's name.
 */
public final class ServerBuilder {
  public static final String DEFAULT_HOST = "127.0.0.1";
  public static final int DEFAULT_PORT = 8765;
  public static final int DEFAULT_MAX_QUERY_SECONDS = 300;
  public static final int DEFAULT_MAX_IDLE_SECONDS = 600;
  public static final int DEFAULT_MAX_REQUEST_MEGABYTES = 16;
  public static final int DEFAULT_MAX_CONNECTIONS = 100;
  public static final int DEFAULT_MAX_STATEMENTS = 1000;

  /** An eighth of the heap. */
  public static final int DEFAULT_MAX_IN_FLIGHT_MEGABYTES =
      Math.max(1, Ints.saturatedCast((Runtime.getRuntime().maxMemory() / 8) >> 20));

  private final String database;
  private final List<String> allowedHosts = new ArrayList<>();
  private final List<Attachment> attachments = new ArrayList<>();
  private String host = DEFAULT_HOST;
  private int port = DEFAULT_PORT;
  private boolean json;
  private boolean readOnly;
  private @Nullable Path files;
  private @Nullable Path users;
  private @Nullable Tls tls;
  private double maxQuerySeconds = DEFAULT_MAX_QUERY_SECONDS;
  private double maxIdleSeconds = DEFAULT_MAX_IDLE_SECONDS;
  private int maxRequestMegabytes = DEFAULT_MAX_REQUEST_MEGABYTES;
  private int maxInFlightMegabytes = DEFAULT_MAX_IN_FLIGHT_MEGABYTES;
  private int maxConnections = DEFAULT_MAX_CONNECTIONS;
  private int maxStatements = DEFAULT_MAX_STATEMENTS;

  ServerBuilder(String database) {
    if (database.matches("(?is)(jdbc|https?):.*")) {
      throw new VicinityException(SqlState.BAD_ARGUMENT, "--db must be a path or mem:, not a URL");
    }
    this.database = database;
  }

  /** Where to listen. Anything but loopback needs {@link #users}. */
  public ServerBuilder host(String address) {
    this.host = address;
    return this;
  }

  /** Zero picks a free one, which {@link VicinityServer#port} tells. */
  public ServerBuilder port(int port) {
    requireRange("--port", port, 0, 65_535);
    this.port = port;
    return this;
  }

  /** Adds a name by which clients reach the server. */
  public ServerBuilder allowHost(String name) {
    allowedHosts.add(name);
    return this;
  }

  /** Whether to speak JSON in place of protobuf. */
  public ServerBuilder json(boolean json) {
    this.json = json;
    return this;
  }

  /** Whether to refuse every write. */
  public ServerBuilder readOnly(boolean readOnly) {
    this.readOnly = readOnly;
    return this;
  }

  /** The folder that {@code READ_FILE} may read, or null for none. */
  public ServerBuilder files(@Nullable Path folder) {
    this.files = folder;
    return this;
  }

  /** Lets every client read another database's tables, as the schema {@code name}. */
  public ServerBuilder attach(String name, String jdbcUrl) {
    attachments.add(new Attachment(name, jdbcUrl));
    return this;
  }

  /** A file that {@link Users#add} wrote, or null to ask for no password. */
  public ServerBuilder users(@Nullable Path file) {
    this.users = file;
    return this;
  }

  /** Serves https from a PKCS #12 file, whose password is the other file's first line. */
  public ServerBuilder keystore(Path file, Path passwordFile) {
    tls = new Tls(file, passwordFile);
    return this;
  }

  /** The time that a statement may work. Zero is no limit. */
  public ServerBuilder maxQuerySeconds(double seconds) {
    requireRange("--max-query-seconds", seconds, 0, Integer.MAX_VALUE);
    maxQuerySeconds = seconds;
    return this;
  }

  /** After this, an unread result or an open transaction is dropped. */
  public ServerBuilder maxIdleSeconds(double seconds) {
    requireRange("--max-idle-seconds", seconds, 0.1, Integer.MAX_VALUE);
    maxIdleSeconds = seconds;
    return this;
  }

  /** The size of one request, such as a batch. */
  public ServerBuilder maxRequestMegabytes(int megabytes) {
    requireRange("--max-request-mb", megabytes, 1, 1024);
    maxRequestMegabytes = megabytes;
    return this;
  }

  /** What all requests and answers on their way may hold. */
  public ServerBuilder maxInFlightMegabytes(int megabytes) {
    requireRange("--max-in-flight-mb", megabytes, 1, Integer.MAX_VALUE);
    maxInFlightMegabytes = megabytes;
    return this;
  }

  /** How many connections may be open. */
  public ServerBuilder maxConnections(int count) {
    requireRange("--max-connections", count, 1, 100_000);
    maxConnections = count;
    return this;
  }

  /** How many statements each connection may have open. */
  public ServerBuilder maxStatements(int count) {
    requireRange("--max-statements", count, 1, Integer.MAX_VALUE);
    maxStatements = count;
    return this;
  }

  /**
   * Opens the database, and returns a server that is ready for clients.
   *
   * @throws VicinityException if the address, the database or one of the files cannot be used
   */
  public VicinityServer start() {
    return new VicinityServer(options());
  }

  ServerOptions options() {
    FileAccess access = files == null ? FileAccess.NOWHERE : FileAccess.within(files);
    return new ServerOptions(
        database,
        new SessionOptions(true, readOnly, access, attachments),
        host,
        port,
        List.copyOf(allowedHosts),
        json ? Serialization.JSON : Serialization.PROTOBUF,
        users,
        tls,
        duration(maxQuerySeconds),
        duration(maxIdleSeconds),
        maxRequestMegabytes << 20,
        (long) maxInFlightMegabytes << 20,
        maxConnections,
        maxStatements);
  }

  private static void requireRange(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw Arguments.refusal(
          option,
          "from %s to %s".formatted(Arguments.show(least), Arguments.show(most)),
          Arguments.show(value));
    }
  }

  private static Duration duration(double seconds) {
    return Duration.ofMillis((long) Math.ceil(seconds * 1000));
  }
}
