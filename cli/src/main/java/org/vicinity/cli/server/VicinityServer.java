package org.vicinity.cli.server;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import picocli.CommandLine;

/** A running server. */
public final class VicinityServer implements AutoCloseable {
  private static final long SOCKET_IDLE_MILLIS = 120_000;

  /** How long answers that are on their way get to leave, when the server stops. */
  private static final long STOP_MILLIS = 2_000;

  private static final long STOP_IDLE_MILLIS = 50;

  /** These read, decode and write. Statements run on threads of their own. */
  private static final int HTTP_THREADS = 64;

  /** Beyond those that connections need, for clients' pools and for those that are turned away. */
  private static final int SPARE_SOCKETS = 1_000;

  /** Sockets that may be on their way in, before older ones are closed to make room for them. */
  private static final int ARRIVING_SOCKETS = 256;

  private final ServerOptions options;
  private final InetAddress address;
  private final Server jetty;
  private final ServerConnector connector;
  private final Clients clients;
  private final Traffic traffic;

  /** Starts a server with the options of {@code vicinity serve}, and returns once it is ready. */
  public static VicinityServer start(String... arguments) {
    return new VicinityServer(CommandLine.populateCommand(new ServerOptions(), arguments));
  }

  VicinityServer(ServerOptions options) {
    options.check();
    this.options = options;
    address = resolve(options);
    Gate gate = new Gate(options);
    // A connection may have a statement running and a cancel for it on the way.
    int maxSockets = 2 * options.maxConnections + SPARE_SOCKETS;
    traffic = new Traffic(maxSockets, (long) options.maxInFlightMegabytes << 20);
    QueuedThreadPool threads = new QueuedThreadPool(HTTP_THREADS);
    threads.setStopTimeout(STOP_MILLIS);
    jetty = new Server(threads);
    connector = newConnector();
    jetty.addConnector(connector);
    jetty.addBean(new NetworkConnectionLimit(maxSockets + ARRIVING_SOCKETS, jetty));
    jetty.setStopTimeout(STOP_MILLIS);
    ErrorHandler errors = new ErrorHandler();
    errors.setShowStacks(false);
    jetty.setErrorHandler(errors);
    listen();
    try {
      clients = new Clients(options);
    } catch (RuntimeException e) {
      connector.close();
      throw e;
    }
    jetty.setHandler(
        new GracefulHandler(new ProtocolHandler(options, gate, traffic, new Requests(clients))));
    LifeCycle.start(jetty);
  }

  @SuppressWarnings("AddressSelection") // A socket listens on one address.
  private static InetAddress resolve(ServerOptions options) {
    InetAddress address;
    try {
      address = InetAddress.getByName(options.host);
    } catch (UnknownHostException e) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT, "--host " + options.host + " is not a known name or address", e);
    }
    if (!address.isLoopbackAddress() && options.users == null) {
      throw new VicinityException(
          SqlState.NOT_PERMITTED,
          "Other machines could reach %s, so it needs --users FILE. `vicinity add-user` writes one"
              .formatted(options.host));
    }
    return address;
  }

  private ServerConnector newConnector() {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setMaxResponseHeaderSize(2 * ProtocolHandler.MAX_WARNING_BYTES);
    // The gate checks the host's name, and says how to allow it.
    http.addCustomizer(new SecureRequestCustomizer(false));
    var plain = new HttpConnectionFactory(http);
    plain.addEventListener(traffic);
    ServerConnector made =
        options.keystore == null || options.keystorePasswordFile == null
            ? new ServerConnector(jetty, plain)
            : new ServerConnector(
                jetty, tls(options.keystore, options.keystorePasswordFile), plain);
    made.setHost(address.getHostAddress());
    made.setPort(options.port);
    made.setAcceptQueueSize(ARRIVING_SOCKETS);
    made.setIdleTimeout(SOCKET_IDLE_MILLIS);
    made.setShutdownIdleTimeout(STOP_IDLE_MILLIS);
    return made;
  }

  private static SslContextFactory.Server tls(Path keystore, Path passwordFile) {
    String password;
    try {
      password = Files.readString(passwordFile).lines().findFirst().orElse("");
    } catch (IOException e) {
      throw new VicinityException(
          SqlState.IO_ERROR, "The password file " + passwordFile + " cannot be read", e);
    }
    try {
      KeyStore keys = KeyStore.getInstance(keystore.toFile(), password.toCharArray());
      requireKey(keys, password);
      SslContextFactory.Server tls = new SslContextFactory.Server();
      tls.setKeyStore(keys);
      tls.setKeyStorePassword(password);
      return tls;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new VicinityException(
          SqlState.IO_ERROR,
          "The key store %s cannot be used: %s".formatted(keystore, e.getMessage()),
          e);
    }
  }

  private static void requireKey(KeyStore keys, String password) throws GeneralSecurityException {
    for (String alias : Collections.list(keys.aliases())) {
      if (keys.getKey(alias, password.toCharArray()) != null) {
        return;
      }
    }
    throw new GeneralSecurityException("it holds no private key");
  }

  /** Before the database is opened, so that a port in use does not leave a new, empty one. */
  private void listen() {
    try {
      connector.open();
    } catch (IOException e) {
      throw new VicinityException(
          SqlState.IO_ERROR,
          "Cannot listen on %s, port %d: %s"
              .formatted(options.host, options.port, Throwables.getRootCause(e).getMessage()),
          e);
    }
  }

  /** Such as {@code http://127.0.0.1:8765}. After {@code jdbc:vicinity:} it is a JDBC URL. */
  public String url() {
    String host = address.isAnyLocalAddress() ? "localhost" : options.host;
    return (options.keystore == null ? "http://" : "https://")
        + HostAndPort.fromParts(host, connector.getLocalPort());
  }

  /** What is unsafe about the options, if anything is. */
  Optional<String> caution() {
    return caution(address, options);
  }

  static Optional<String> caution(InetAddress address, ServerOptions options) {
    return address.isLoopbackAddress() || options.keystore != null
        ? Optional.empty()
        : Optional.of(
            "passwords and data cross the network unencrypted. Add --keystore to serve https");
  }

  Clients clients() {
    return clients;
  }

  Traffic traffic() {
    return traffic;
  }

  void join() throws InterruptedException {
    jetty.join();
  }

  /**
   * Cancels running statements, rolls back open transactions and closes the database. It returns
   * within ten seconds, even if a statement does not stop.
   */
  @Override
  public void close() {
    try {
      clients.close();
    } catch (CompletionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw e;
    } finally {
      stopHttp();
    }
  }

  private void stopHttp() {
    try {
      LifeCycle.stop(jetty);
    } catch (RuntimeException e) {
      // Jetty has stopped, and this only says that it cut off a client that was still there.
      if (!(e.getCause() instanceof TimeoutException)) {
        throw e;
      }
    }
  }
}
