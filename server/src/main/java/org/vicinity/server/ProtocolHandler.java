package org.vicinity.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.AvaticaSeverity;
import org.apache.calcite.avatica.remote.Service;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.TimeLimitException;
import org.vicinity.jdbc.wire.Headers;
import org.vicinity.jdbc.wire.Serialization;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Turns an HTTP request into one of Avatica's, and the answer back. Avatica's own handlers are not
 * used: they read requests of any size, load classes that a request names, and send stack traces.
 * No thread waits here, for a client or for a statement.
 */
final class ProtocolHandler extends Handler.Abstract {
  /** How much of a response's header warnings may take. */
  static final int MAX_WARNING_BYTES = 32 << 10;

  /** Java copies all that is left of a buffer at each write, so an answer leaves in slices. */
  private static final int SLICE_BYTES = 128 << 10;

  private final ServerOptions options;
  private final Gate gate;
  private final Traffic traffic;
  private final Requests requests;

  ProtocolHandler(ServerOptions options, Gate gate, Traffic traffic, Requests requests) {
    this.options = options;
    this.gate = gate;
    this.traffic = traffic;
    this.requests = requests;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    // A socket is not idle while its statement works.
    request.addIdleTimeoutListener(timeout -> false);
    response.getHeaders().put(Headers.SERIALIZATION, options.serialization().name());
    new RoundTrip(request, response, callback).start();
    return true;
  }

  /** One request, from its headers to the last byte of its answer. */
  private final class RoundTrip {
    private final Request request;
    private final Response response;
    private final Callback callback;
    private final Traffic.Line line;
    private Serialization spoken = options.serialization();

    RoundTrip(Request request, Response response, Callback callback) {
      this.request = request;
      this.response = response;
      this.callback = callback;
      this.line = traffic.lineOf(request);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The last stage handles every outcome.
    void start() {
      line.awaitClient();
      CompletableFuture.completedFuture(request)
          .thenCompose(unread -> gate.admit(unread, line))
          .thenCompose(this::read)
          .whenComplete(this::reply);
    }

    private CompletableFuture<Service.Response> read(String user) {
      Caller caller = new Caller(user, timeLimit(request), line::holdIfPlentiful);
      return Upload.read(request, line, options.maxRequestBytes())
          .thenCompose(message -> answer(message, caller));
    }

    private CompletableFuture<Service.Response> answer(byte[] message, Caller caller) {
      line.beginWork();
      spoken = Serialization.of(message);
      return requests
          .answer(decode(message, spoken), caller)
          .thenApply(
              answer -> {
                if (request.getHeaders().contains(Headers.TIME_LIMIT)) {
                  addWarnings(caller.warnings(), response.getHeaders());
                }
                return answer;
              });
    }

    private void reply(Service.Response answer, @Nullable Throwable failure) {
      try {
        Service.Response message = failure == null ? answer : refuse(explain(failure));
        byte[] bytes = spoken.encode(message);
        // A write that was done must not look like a failure. Only a batch has a long answer.
        if (!line.hold(bytes.length) && !(message instanceof Service.ExecuteBatchResponse)) {
          line.release();
          bytes = spoken.encode(refuse(Traffic.full()));
        }
        send(bytes);
      } catch (IOException | RuntimeException | Error e) {
        // The request may have been carried out, and a lost connection claims no outcome.
        line.hangUp();
        line.release();
        callback.failed(e);
      }
    }

    private Service.Response refuse(VicinityException failure) {
      // Avatica's clients look for an error's details under status 500 alone.
      int status =
          failure instanceof Refusal refusal
              ? refusal.status
              : HttpStatus.INTERNAL_SERVER_ERROR_500;
      response.setStatus(status);
      if (status == HttpStatus.UNAUTHORIZED_401) {
        response
            .getHeaders()
            .put(HttpHeader.WWW_AUTHENTICATE, "Basic realm=\"Vicinity\", charset=\"UTF-8\"");
      } else if (status == HttpStatus.METHOD_NOT_ALLOWED_405) {
        // The asker is probably a person, who can read this.
        spoken = Serialization.JSON;
      }
      return error(failure);
    }

    private void send(byte[] answer) {
      response.getHeaders().put(HttpHeader.CONTENT_TYPE, spoken.contentType());
      response.getHeaders().put(HttpHeader.CONTENT_LENGTH, answer.length);
      ByteBuffer[] slices =
          IntStream.iterate(0, start -> start < answer.length, start -> start + SLICE_BYTES)
              .mapToObj(
                  start ->
                      ByteBuffer.wrap(answer, start, Math.min(SLICE_BYTES, answer.length - start)))
              .toArray(ByteBuffer[]::new);
      line.awaitClient();
      Content.copy(Content.Source.from(slices), response, Callback.from(line::release, ending()));
    }

    /** A refused client that is still sending hears nothing until the rest is read and dropped. */
    private Callback ending() {
      return Callback.from(
          () -> {
            line.awaitClient();
            Content.Source.consumeAll(request, callback);
          },
          callback::failed);
    }
  }

  private Duration timeLimit(Request request) {
    String asked = Objects.toString(request.getHeaders().get(Headers.TIME_LIMIT), "");
    return options.timeLimit(
        Duration.ofMillis(asked.matches("\\d{1,12}") ? Long.parseLong(asked) : 0));
  }

  private Service.Request decode(byte[] message, Serialization used) {
    Service.Request request;
    try {
      request = used.decodeRequest(message);
    } catch (IOException | RuntimeException | AssertionError e) {
      throw new VicinityException(
          SqlState.PROTOCOL_VIOLATION, "The request is not an Avatica message", e);
    }
    if (used != options.serialization()) {
      throw new VicinityException(
          SqlState.PROTOCOL_VIOLATION,
          "The server speaks %s. Set that as the client's serialization"
              .formatted(options.serialization().name().toLowerCase(Locale.ROOT)));
    }
    return request;
  }

  private static void addWarnings(List<String> warnings, HttpFields.Mutable headers) {
    int room = MAX_WARNING_BYTES;
    for (String warning : warnings) {
      String encoded = URLEncoder.encode(warning, UTF_8);
      room -= Headers.WARNING.length() + encoded.length() + ": \r\n".length();
      if (room < 0) {
        headers.add(Headers.WARNING, URLEncoder.encode("More warnings were left out", UTF_8));
        return;
      }
      headers.add(Headers.WARNING, encoded);
    }
  }

  private static VicinityException explain(Throwable thrown) {
    Throwable failure =
        thrown instanceof CompletionException
            ? Objects.requireNonNullElse(thrown.getCause(), thrown)
            : thrown;
    if (failure instanceof VicinityException explained) {
      return explained;
    }
    return failure instanceof OutOfMemoryError
        ? new VicinityException(SqlState.OUT_OF_MEMORY, "The server ran out of memory")
        : new VicinityException(
            SqlState.INTERNAL,
            "The server could not answer the request (%s)"
                .formatted(failure.getClass().getSimpleName()));
  }

  private static Service.Response error(VicinityException failure) {
    return new Service.ErrorResponse(
        List.of(),
        failure.getMessage(),
        failure instanceof TimeLimitException ? Headers.TIME_LIMIT_ERROR_CODE : 0,
        failure.state().code(),
        AvaticaSeverity.ERROR,
        null);
  }
}
