package org.vicinity.server;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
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
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * A running server, which shares one database with JDBC and other Avatica clients.
 *
 * <pre>{@code
 * try (VicinityServer server = VicinityServer.builder("town").port(0).start();
 *     Connection connection = DriverManager.getConnection(server.jdbcUrl())) {
 *   ...
 * }
 * }</pre>
 */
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
  private final int port;
  private final Clients clients;
  private final Traffic traffic;

  /**
   * For the database at a path, which is created if absent, or at {@code mem:} or {@code mem:NAME}.
   */
  public static ServerBuilder builder(String database) {
    return new ServerBuilder(database);
  }

  VicinityServer(ServerOptions options) {
    this.options = options;
    address = resolve(options);
    Gate gate = new Gate(options);
    // A connection may have a statement running and a cancel for it on the way.
    int maxSockets = 2 * options.maxConnections() + SPARE_SOCKETS;
    traffic = new Traffic(maxSockets, options.maxInFlightBytes());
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
    port = connector.getLocalPort();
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
      address = InetAddress.getByName(options.host());
    } catch (UnknownHostException e) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT, "--host " + options.host() + " is not a known name or address", e);
    }
    if (!address.isLoopbackAddress() && options.users() == null) {
      throw new VicinityException(
          SqlState.NOT_PERMITTED,
          "Other machines could reach %s, so it needs --users FILE. `vicinity add-user` writes one"
              .formatted(options.host()));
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
        options.tls() == null
            ? new ServerConnector(jetty, plain)
            : new ServerConnector(jetty, options.tls().load(), plain);
    made.setHost(address.getHostAddress());
    made.setPort(options.port());
    made.setAcceptQueueSize(ARRIVING_SOCKETS);
    made.setIdleTimeout(SOCKET_IDLE_MILLIS);
    made.setShutdownIdleTimeout(STOP_IDLE_MILLIS);
    return made;
  }

  /** Before the database is opened, so that a port in use does not leave a new, empty one. */
  private void listen() {
    try {
      connector.open();
    } catch (IOException e) {
      throw new VicinityException(
          SqlState.IO_ERROR,
          "Cannot listen on %s, port %d: %s"
              .formatted(options.host(), options.port(), Throwables.getRootCause(e).getMessage()),
          e);
    }
  }

  /** The port that it listens on. */
  public int port() {
    return port;
  }

  /** Such as {@code jdbc:vicinity:http://127.0.0.1:8765}. */
  public String jdbcUrl() {
    return "jdbc:vicinity:" + url();
  }

  /** Such as {@code http://127.0.0.1:8765}. */
  public String url() {
    String host = address.isAnyLocalAddress() ? "localhost" : options.host();
    return (options.tls() == null ? "http://" : "https://") + HostAndPort.fromParts(host, port);
  }

  /** What is unsafe about the options, if anything is. */
  public Optional<String> caution() {
    return caution(address, options);
  }

  static Optional<String> caution(InetAddress address, ServerOptions options) {
    return address.isLoopbackAddress() || options.tls() != null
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

  /** Waits until the server has been closed. */
  public void join() throws InterruptedException {
    jetty.join();
  }

  /**
   * Cancels running statements, rolls back open transactions and closes the database. A statement
   * that has not stopped after five seconds is left behind, and keeps the database open.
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
