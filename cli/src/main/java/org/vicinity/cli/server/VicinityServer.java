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
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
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
  private static final long TIDY_MILLIS = 250;
  private static final long SOCKET_IDLE_MILLIS = 120_000;

  /** How long answers that are on their way get to leave, when the server stops. */
  private static final long STOP_MILLIS = 5_000;

  private static final long STOP_IDLE_MILLIS = 50;

  /** Beyond those for connections: for Jetty's own work, and for clients that are turned away. */
  private static final int SPARE_THREADS = 32;

  private static final int SPARE_SOCKETS = 1_000;

  private final ServerOptions options;
  private final InetAddress address;
  private final Server jetty;
  private final ServerConnector connector;
  private final Clients clients;
  private final ScheduledExecutorService tidier = Executors.newSingleThreadScheduledExecutor();

  /** Starts a server with the options of {@code vicinity serve}, and returns once it is ready. */
  public static VicinityServer start(String... arguments) {
    return new VicinityServer(CommandLine.populateCommand(new ServerOptions(), arguments));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Tidying runs until its executor is shut down.
  VicinityServer(ServerOptions options) {
    options.check();
    this.options = options;
    address = resolve(options);
    Gate gate = new Gate(options);
    // A connection may have a statement running and a cancel for it on the way.
    int requestsAtOnce = 2 * options.maxConnections;
    jetty = new Server(new QueuedThreadPool(requestsAtOnce + SPARE_THREADS));
    connector = newConnector();
    jetty.addConnector(connector);
    jetty.addBean(new NetworkConnectionLimit(requestsAtOnce + SPARE_SOCKETS, jetty));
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
        new GracefulHandler(new ProtocolHandler(options, gate, new Requests(clients))));
    LifeCycle.start(jetty);
    tidier.scheduleWithFixedDelay(
        clients::freeAbandoned, TIDY_MILLIS, TIDY_MILLIS, TimeUnit.MILLISECONDS);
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
    ServerConnector made =
        options.keystore == null || options.keystorePasswordFile == null
            ? new ServerConnector(jetty, plain)
            : new ServerConnector(
                jetty, tls(options.keystore, options.keystorePasswordFile), plain);
    made.setHost(address.getHostAddress());
    made.setPort(options.port);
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

  void join() throws InterruptedException {
    jetty.join();
  }

  /** Cancels running statements, rolls back open transactions and closes the database. */
  @Override
  public void close() {
    tidier.shutdown();
    try {
      clients.close();
    } finally {
      LifeCycle.stop(jetty);
    }
  }
}
