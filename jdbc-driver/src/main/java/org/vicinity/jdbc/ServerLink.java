package org.vicinity.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.Service.ErrorResponse;
import org.apache.calcite.avatica.remote.Service.Request;
import org.apache.calcite.avatica.remote.Service.Response;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.TimeLimitException;
import org.vicinity.jdbc.Settings.Property;
import org.vicinity.jdbc.wire.Headers;
import org.vicinity.jdbc.wire.Serialization;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Carries requests to a server over HTTP. It never repeats one that the server may have acted on,
 * since that could write twice.
 */
final class ServerLink {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(20);
  private static final String UNKNOWN = ". The request may or may not have taken effect";

  /**
   * A client has a thread and a pool of sockets, and cannot be closed, so connections share one.
   */
  private static final HttpClient SHARED_CLIENT = newClient().build();

  private final URI address;
  private final HttpClient client;
  private final Optional<String> authorization;
  private volatile Serialization serialization = Serialization.PROTOBUF;

  ServerLink(Settings settings) {
    address = address(settings.location());
    client =
        settings
            .get(Property.TRUSTSTORE)
            .map(file -> newClient().sslContext(trusting(file, settings)).build())
            .orElse(SHARED_CLIENT);
    String password = settings.get(Property.PASSWORD).orElse("");
    authorization =
        settings
            .get(Property.USER)
            .map(user -> (user + ":" + password).getBytes(UTF_8))
            .map(pair -> "Basic " + Base64.getEncoder().encodeToString(pair));
  }

  private static HttpClient.Builder newClient() {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .connectTimeout(CONNECT_TIMEOUT);
  }

  private static URI address(String location) {
    try {
      URI address = URI.create(location);
      if (address.getHost() != null
          && address.getUserInfo() == null
          && address.getPort() < 65_536) {
        return address;
      }
    } catch (IllegalArgumentException e) {
      // Refused below, without the text, which may hold a password.
    }
    throw new VicinityException(
        SqlState.CANNOT_CONNECT,
        "A server's address is http://HOST:PORT or https://HOST:PORT, with ;user= and ;password= after it");
  }

  private static SSLContext trusting(String file, Settings settings) {
    char[] password =
        settings.get(Property.TRUSTSTORE_PASSWORD).map(String::toCharArray).orElse(null);
    try {
      var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      KeyStore store = KeyStore.getInstance(new File(file), password);
      if (store.size() == 0) {
        throw new IOException("it shows no certificate; is truststore_password missing?");
      }
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new VicinityException(
          SqlState.CANNOT_CONNECT,
          "The trust store %s cannot be read: %s".formatted(file, e.getMessage()),
          e);
    }
  }

  /**
   * Waits for the answer. An interrupt ends the wait, and tells nothing of the request's fate.
   *
   * @param timeLimit for a request that runs a statement, which the server stops by then
   */
  Response exchange(Request request, Duration timeLimit, Consumer<List<String>> warnings)
      throws InterruptedException {
    HttpRequest.Builder post =
        HttpRequest.newBuilder(address)
            .header(Headers.TIME_LIMIT, Long.toString(timeLimit.toMillis()));
    authorization.ifPresent(value -> post.header("Authorization", value));
    try {
      HttpResponse<byte[]> reply = send(request, post);
      Serialization spoken = serializationOf(reply, request);
      if (spoken != serialization) {
        // The server refused the request unread.
        serialization = spoken;
        reply = send(request, post);
      }
      warnings.accept(
          reply.headers().allValues(Headers.WARNING).stream()
              .map(text -> URLDecoder.decode(text, UTF_8))
              .toList());
      Response response = Serialization.of(reply.body()).decodeResponse(reply.body());
      if (response instanceof ErrorResponse error) {
        throw failure(error);
      }
      return response;
    } catch (IOException e) {
      throw unreachable(e, request);
    }
  }

  /** Whether the request could change the database. Only the server knows which SQL does. */
  private static boolean mayWrite(Request request) {
    return request instanceof Service.ExecuteRequest
        || request instanceof Service.PrepareAndExecuteRequest
        || request instanceof Service.ExecuteBatchRequest
        || request instanceof Service.CommitRequest
        || (request instanceof Service.ConnectionSyncRequest sync
            && Boolean.TRUE.equals(sync.connProps.isAutoCommit()));
  }

  /** For a request that was sent, and to which no answer came. */
  static VicinityException unanswered(Request request, String reason, @Nullable Throwable cause) {
    return mayWrite(request)
        ? new VicinityException(SqlState.OUTCOME_UNKNOWN, reason + UNKNOWN, cause)
        : new VicinityException(SqlState.CONNECTION_LOST, reason, cause);
  }

  private HttpResponse<byte[]> send(Request request, HttpRequest.Builder post)
      throws IOException, InterruptedException {
    return client.send(
        post.setHeader("Content-Type", serialization.contentType())
            .POST(HttpRequest.BodyPublishers.ofByteArray(serialization.encode(request)))
            .build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  private Serialization serializationOf(HttpResponse<?> reply, Request request) {
    String name = reply.headers().firstValue(Headers.SERIALIZATION).orElse("");
    return Arrays.stream(Serialization.values())
        .filter(known -> known.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> {
              String reason =
                  "What answers at %s is not a Vicinity server (HTTP %d)"
                      .formatted(address, reply.statusCode());
              // A proxy may have passed the request on, and then tired of waiting.
              return mayWrite(request)
                  ? unanswered(request, reason, null)
                  : new VicinityException(SqlState.CANNOT_CONNECT, reason);
            });
  }

  private static VicinityException failure(ErrorResponse error) {
    if (error.errorCode == Headers.TIME_LIMIT_ERROR_CODE) {
      return new TimeLimitException(error.errorMessage);
    }
    return new VicinityException(
        Arrays.stream(SqlState.values())
            .filter(state -> state.code().equals(error.sqlState))
            .findFirst()
            .orElse(SqlState.INTERNAL),
        error.errorMessage);
  }

  private VicinityException unreachable(IOException cause, Request request) {
    if (cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException) {
      return new VicinityException(
          SqlState.CANNOT_CONNECT, "No server answers at " + address, cause);
    }
    String detail = Objects.toString(cause.getMessage(), cause.getClass().getSimpleName());
    if (cause instanceof SSLException && !mayWrite(request)) {
      return new VicinityException(
          SqlState.CANNOT_CONNECT,
          "No secure connection to %s: %s. The truststore property names a certificate to trust"
              .formatted(address, detail),
          cause);
    }
    return unanswered(
        request, "The connection to %s was lost: %s".formatted(address, detail), cause);
  }
}
