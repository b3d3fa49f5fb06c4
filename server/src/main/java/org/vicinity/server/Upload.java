package org.vicinity.server;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.vicinity.udf.SqlState;

/** Collects a request's body as it arrives. It holds no thread meanwhile, and only what came. */
final class Upload {
  private final Request request;
  private final Traffic.Line line;
  private final int maxBytes;
  private final CompletableFuture<byte[]> whole = new CompletableFuture<>();
  private byte[] body = new byte[0];
  private int size;

  private Upload(Request request, Traffic.Line line, int maxBytes) {
    this.request = request;
    this.line = line;
    this.maxBytes = maxBytes;
  }

  static CompletableFuture<byte[]> read(Request request, Traffic.Line line, int maxBytes) {
    Upload upload = new Upload(request, line, maxBytes);
    upload.readAvailable();
    return upload.whole;
  }

  private void readAvailable() {
    try {
      for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
        if (Content.Chunk.isFailure(chunk)) {
          line.hangUp();
          whole.completeExceptionally(chunk.getFailure());
          return;
        }
        boolean isLast = chunk.isLast();
        try {
          append(chunk);
        } finally {
          chunk.release();
        }
        if (isLast) {
          whole.complete(size == body.length ? body : Arrays.copyOf(body, size));
          return;
        }
      }
      request.demand(this::readAvailable);
    } catch (RuntimeException | OutOfMemoryError e) {
      whole.completeExceptionally(e);
    }
  }

  private void append(Content.Chunk chunk) {
    int count = chunk.remaining();
    long needed = (long) size + count;
    long announced = request.getLength();
    if (Math.max(needed, announced) > maxBytes) {
      throw new Refusal(
          HttpStatus.PAYLOAD_TOO_LARGE_413,
          SqlState.LIMIT_EXCEEDED,
          "The request is larger than %d MB. Send smaller batches, or raise the server's --max-request-mb"
              .formatted(maxBytes >> 20));
    }
    if (needed > body.length) {
      int capacity = (int) Math.min(2 * needed, announced < 0 ? maxBytes : announced);
      if (!line.hold(capacity)) {
        throw Traffic.full();
      }
      body = Arrays.copyOf(body, capacity);
    }
    size += chunk.get(body, size, count);
  }
}
