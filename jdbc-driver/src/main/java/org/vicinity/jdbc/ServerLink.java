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
import org.apache.calcite.avatica.remote.Service.ErrorResponse;
import org.apache.calcite.avatica.remote.Service.Request;
import org.apache.calcite.avatica.remote.Service.Response;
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

  <R extends Response> R call(Request request, Class<R> expected) {
    return call(request, expected, Duration.ZERO, warnings -> {});
  }

  /** For a request that runs a statement, which the server stops at the time limit. */
  <R extends Response> R call(
      Request request, Class<R> expected, Duration timeLimit, Consumer<List<String>> warnings) {
    return exchange(request, expected, post(timeLimit), warnings);
  }

  /** Gives up on the server after the time has passed. Zero waits without end. */
  <R extends Response> R callWithin(Duration patience, Request request, Class<R> expected) {
    HttpRequest.Builder post = post(Duration.ZERO);
    return exchange(
        request, expected, patience.isZero() ? post : post.timeout(patience), warnings -> {});
  }

  private HttpRequest.Builder post(Duration timeLimit) {
    HttpRequest.Builder post =
        HttpRequest.newBuilder(address)
            .header(Headers.TIME_LIMIT, Long.toString(timeLimit.toMillis()));
    authorization.ifPresent(value -> post.header("Authorization", value));
    return post;
  }

  private <R extends Response> R exchange(
      Request request,
      Class<R> expected,
      HttpRequest.Builder post,
      Consumer<List<String>> warnings) {
    try {
      HttpResponse<byte[]> reply = send(request, post);
      Serialization spoken = serializationOf(reply);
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
      return expected.cast(response);
    } catch (IOException e) {
      throw unreachable(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new VicinityException(
          SqlState.CANCELLED, "The thread was interrupted while it waited for the server", e);
    }
  }

  private HttpResponse<byte[]> send(Request request, HttpRequest.Builder post)
      throws IOException, InterruptedException {
    return client.send(
        post.setHeader("Content-Type", serialization.contentType())
            .POST(HttpRequest.BodyPublishers.ofByteArray(serialization.encode(request)))
            .build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  private Serialization serializationOf(HttpResponse<?> reply) {
    String name = reply.headers().firstValue(Headers.SERIALIZATION).orElse("");
    return Arrays.stream(Serialization.values())
        .filter(known -> known.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new VicinityException(
                    SqlState.CANNOT_CONNECT,
                    "What answers at %s is not a Vicinity server (HTTP %d)"
                        .formatted(address, reply.statusCode())));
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

  private VicinityException unreachable(IOException cause) {
    if (cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException) {
      return new VicinityException(
          SqlState.CANNOT_CONNECT, "No server answers at " + address, cause);
    }
    String detail = Objects.toString(cause.getMessage(), cause.getClass().getSimpleName());
    if (cause instanceof SSLException) {
      return new VicinityException(
          SqlState.CANNOT_CONNECT,
          "No secure connection to %s: %s. The truststore property names a certificate to trust"
              .formatted(address, detail),
          cause);
    }
    return new VicinityException(
        SqlState.CONNECTION_LOST,
        "The connection to %s was lost: %s".formatted(address, detail),
        cause);
  }
}
