package org.vicinity.cli.serve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.cli.attach.AttachOption;
import org.vicinity.jdbc.wire.Serialization;
import org.vicinity.server.ServerBuilder;
import org.vicinity.server.VicinityServer;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of {@code vicinity serve}. */
final class ServeOptions {
  private static final String DEFAULT = " Default: ${DEFAULT-VALUE}.";

  @Option(
      names = "--db",
      required = true,
      paramLabel = "PATH",
      description = "The database, created if absent; or mem: for one in memory.")
  String database = "";

  @Option(names = "--port", paramLabel = "PORT", description = "0 picks a free one." + DEFAULT)
  int port = ServerBuilder.DEFAULT_PORT;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. Anything but loopback needs --users." + DEFAULT)
  String host = ServerBuilder.DEFAULT_HOST;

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
  double maxQuerySeconds = ServerBuilder.DEFAULT_MAX_QUERY_SECONDS;

  @Option(
      names = "--max-idle-seconds",
      paramLabel = "N",
      description = "After this, an unread result or an open transaction is dropped." + DEFAULT)
  double maxIdleSeconds = ServerBuilder.DEFAULT_MAX_IDLE_SECONDS;

  @Option(
      names = "--max-request-mb",
      paramLabel = "N",
      description = "The size of a request, such as a batch." + DEFAULT)
  int maxRequestMegabytes = ServerBuilder.DEFAULT_MAX_REQUEST_MEGABYTES;

  @Option(
      names = "--max-in-flight-mb",
      paramLabel = "N",
      description =
          "What all requests and answers on their way may hold. Default: an eighth of the heap.")
  int maxInFlightMegabytes = ServerBuilder.DEFAULT_MAX_IN_FLIGHT_MEGABYTES;

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description = "Open connections." + DEFAULT)
  int maxConnections = ServerBuilder.DEFAULT_MAX_CONNECTIONS;

  @Option(
      names = "--max-statements",
      paramLabel = "N",
      description = "Open statements of each connection." + DEFAULT)
  int maxStatements = ServerBuilder.DEFAULT_MAX_STATEMENTS;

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

  VicinityServer start() {
    ServerBuilder server =
        VicinityServer.builder(database)
            .port(port)
            .host(host)
            .json(serialization == Serialization.JSON)
            .readOnly(readOnly)
            .files(files)
            .users(users)
            .maxQuerySeconds(maxQuerySeconds)
            .maxIdleSeconds(maxIdleSeconds)
            .maxRequestMegabytes(maxRequestMegabytes)
            .maxInFlightMegabytes(maxInFlightMegabytes)
            .maxConnections(maxConnections)
            .maxStatements(maxStatements);
    allowedHosts.forEach(server::allowHost);
    attach.forEach(server::attach);
    if (keystore != null && keystorePasswordFile != null) {
      server.keystore(keystore, keystorePasswordFile);
    } else if (keystore != null || keystorePasswordFile != null) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT, "--keystore and --keystore-password-file go together");
    }
    return server.start();
  }
}
