package org.vicinity.cli.server;

import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.engine.SessionOptions;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.cli.attach.AttachOption;
import org.vicinity.jdbc.wire.Serialization;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of {@code vicinity serve}. */
final class ServerOptions {
  private static final int MAX_PORT = 65_535;
  private static final int MAX_REQUEST_MEGABYTES = 1024;
  private static final int MAX_CONNECTIONS = 100_000;
  private static final String DEFAULT = " Default: ${DEFAULT-VALUE}.";

  @Option(
      names = "--db",
      required = true,
      paramLabel = "PATH",
      description = "The database, created if absent; or mem: for one in memory.")
  String database = "";

  @Option(names = "--port", paramLabel = "PORT", description = "0 picks a free one." + DEFAULT)
  int port = 8765;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. Anything but loopback needs --users." + DEFAULT)
  String host = "127.0.0.1";

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "Another name by which clients reach this server. May be repeated.")
  List<String> allowedHosts = new ArrayList<>();

  @Option(
      names = "--serialization",
      paramLabel = "protobuf|json",
      converter = SerializationName.class,
      description = "Default: protobuf.")
  Serialization serialization = Serialization.PROTOBUF;

  @Option(names = "--read-only", description = "Refuse every write.")
  boolean readOnly;

  @Option(
      names = "--files",
      paramLabel = "DIR",
      description = "The folder that READ_FILE may read. Default: none.")
  @Nullable Path files;

  @CommandLine.Mixin AttachOption attach = new AttachOption();

  @Option(
      names = "--users",
      paramLabel = "FILE",
      description = "Ask for a password. `vicinity add-user` writes this file.")
  @Nullable Path users;

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description = "Serve https, with the key and certificate in this PKCS #12 file.")
  @Nullable Path keystore;

  @Option(
      names = "--keystore-password-file",
      paramLabel = "FILE",
      description = "Its first line is the key store's password.")
  @Nullable Path keystorePasswordFile;

  @Option(
      names = "--max-query-seconds",
      paramLabel = "N",
      description = "The time that a statement may work; 0 for no limit." + DEFAULT)
  double maxQuerySeconds = 300;

  @Option(
      names = "--max-idle-seconds",
      paramLabel = "N",
      description = "After this, an unread result or an open transaction is dropped." + DEFAULT)
  double maxIdleSeconds = 600;

  @Option(
      names = "--max-request-mb",
      paramLabel = "N",
      description = "The size of a request, such as a batch." + DEFAULT)
  int maxRequestMegabytes = 16;

  @Option(
      names = "--max-in-flight-mb",
      paramLabel = "N",
      description =
          "What all requests and answers on their way may hold. Default: an eighth of the heap.")
  int maxInFlightMegabytes =
      Math.max(1, Ints.saturatedCast((Runtime.getRuntime().maxMemory() / 8) >> 20));

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description = "Open connections." + DEFAULT)
  int maxConnections = 100;

  @Option(
      names = "--max-statements",
      paramLabel = "N",
      description = "Open statements of each connection." + DEFAULT)
  int maxStatements = 1000;

  /** Takes either case, whatever the parser's own setting. */
  static final class SerializationName implements CommandLine.ITypeConverter<Serialization> {
    @Override
    public Serialization convert(String name) {
      return Arrays.stream(Serialization.values())
          .filter(known -> known.name().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new CommandLine.TypeConversionException(
                      "expected protobuf or json but was '" + name + "'"));
    }
  }

  void check() {
    requireRange("--port", port, 0, MAX_PORT);
    requireRange("--max-query-seconds", maxQuerySeconds, 0, Integer.MAX_VALUE);
    requireRange("--max-idle-seconds", maxIdleSeconds, 0.1, Integer.MAX_VALUE);
    requireRange("--max-request-mb", maxRequestMegabytes, 1, MAX_REQUEST_MEGABYTES);
    requireRange("--max-in-flight-mb", maxInFlightMegabytes, 1, Integer.MAX_VALUE);
    requireRange("--max-connections", maxConnections, 1, MAX_CONNECTIONS);
    requireRange("--max-statements", maxStatements, 1, Integer.MAX_VALUE);
    if ((keystore == null) != (keystorePasswordFile == null)) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT, "--keystore and --keystore-password-file go together");
    }
    if (database.matches("(?is)(jdbc|https?):.*")) {
      throw new VicinityException(SqlState.BAD_ARGUMENT, "--db must be a path or mem:, not a URL");
    }
  }

  private static void requireRange(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw Arguments.refusal(
          option,
          "from %s to %s".formatted(Arguments.show(least), Arguments.show(most)),
          Arguments.show(value));
    }
  }

  /** What every client's session may do. Nothing that a client sends changes it. */
  SessionOptions sessionOptions() {
    return new SessionOptions(
        true,
        readOnly,
        files == null ? FileAccess.NOWHERE : FileAccess.within(files),
        attach.attachments());
  }

  /** The shorter of the server's limit and a client's. Zero is no limit. */
  Duration timeLimit(Duration asked) {
    Duration own = duration(maxQuerySeconds);
    return own.isZero() || (!asked.isZero() && asked.compareTo(own) < 0) ? asked : own;
  }

  Duration maxIdle() {
    return duration(maxIdleSeconds);
  }

  int maxRequestBytes() {
    return maxRequestMegabytes << 20;
  }

  private static Duration duration(double seconds) {
    return Duration.ofMillis((long) Math.ceil(seconds * 1000));
  }
}
