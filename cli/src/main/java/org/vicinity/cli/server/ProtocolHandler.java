package org.vicinity.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
import org.vicinity.adapter.runtime.TimeLimitException;
import org.vicinity.jdbc.wire.Headers;
import org.vicinity.jdbc.wire.Serialization;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Turns an HTTP request into one of Avatica's, and the answer back. Avatica's own handlers are not
 * used: they read requests of any size, load classes that a request names, and send stack traces.
 */
final class ProtocolHandler extends Handler.Abstract {
  /** How much of a response's header warnings may take. */
  static final int MAX_WARNING_BYTES = 32 << 10;

  /** A client that is still sending cannot hear a refusal, so this much is read and dropped. */
  private static final long MAX_DRAINED_BYTES = 256 << 20;

  private final ServerOptions options;
  private final Gate gate;
  private final Requests requests;

  ProtocolHandler(ServerOptions options, Gate gate, Requests requests) {
    this.options = options;
    this.gate = gate;
    this.requests = requests;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws IOException {
    // A socket is not idle while its statement works.
    request.addIdleTimeoutListener(timeout -> false);
    HttpFields.Mutable headers = response.getHeaders();
    Serialization reply = options.serialization;
    headers.put(Headers.SERIALIZATION, reply.name());
    InputStream body = Content.Source.asInputStream(request);
    byte[] answer;
    try {
      Caller caller = new Caller(gate.admit(request), timeLimit(request));
      byte[] message = read(body);
      reply = Serialization.of(message);
      answer = reply.encode(requests.answer(decode(message, reply), caller));
      if (request.getHeaders().contains(Headers.TIME_LIMIT)) {
        addWarnings(caller.warnings(), headers);
      }
    } catch (Refusal refusal) {
      ByteStreams.exhaust(ByteStreams.limit(body, MAX_DRAINED_BYTES));
      response.setStatus(refusal.status);
      if (refusal.status == HttpStatus.UNAUTHORIZED_401) {
        headers.put(HttpHeader.WWW_AUTHENTICATE, "Basic realm=\"Vicinity\", charset=\"UTF-8\"");
      } else if (refusal.status == HttpStatus.METHOD_NOT_ALLOWED_405) {
        // The asker is probably a person, who can read this.
        reply = Serialization.JSON;
      }
      answer = reply.encode(error(refusal));
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError e) {
      // Avatica's clients look for an error's details under this status alone.
      response.setStatus(HttpStatus.INTERNAL_SERVER_ERROR_500);
      answer = reply.encode(error(explain(e)));
    }
    headers.put(HttpHeader.CONTENT_TYPE, reply.contentType());
    response.write(true, ByteBuffer.wrap(answer), callback);
    return true;
  }

  private Duration timeLimit(Request request) {
    String asked = Objects.toString(request.getHeaders().get(Headers.TIME_LIMIT), "");
    return options.timeLimit(
        Duration.ofMillis(asked.matches("\\d{1,12}") ? Long.parseLong(asked) : 0));
  }

  private byte[] read(InputStream body) throws IOException {
    byte[] message = body.readNBytes(options.maxRequestBytes() + 1);
    if (message.length > options.maxRequestBytes()) {
      throw new Refusal(
          HttpStatus.PAYLOAD_TOO_LARGE_413,
          SqlState.LIMIT_EXCEEDED,
          "The request is larger than %d MB. Send smaller batches, or raise the server's --max-request-mb"
              .formatted(options.maxRequestMegabytes));
    }
    return message;
  }

  private Service.Request decode(byte[] message, Serialization used) {
    Service.Request request;
    try {
      request = used.decodeRequest(message);
    } catch (IOException | RuntimeException | AssertionError e) {
      throw new VicinityException(
          SqlState.PROTOCOL_VIOLATION, "The request is not an Avatica message", e);
    }
    if (used != options.serialization) {
      throw new VicinityException(
          SqlState.PROTOCOL_VIOLATION,
          "The server speaks %s. Set that as the client's serialization"
              .formatted(options.serialization.name().toLowerCase(Locale.ROOT)));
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

  private static VicinityException explain(Throwable failure) {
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
