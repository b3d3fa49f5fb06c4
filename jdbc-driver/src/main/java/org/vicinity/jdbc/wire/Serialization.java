package org.vicinity.jdbc.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import org.apache.calcite.avatica.remote.Service.Request;
import org.apache.calcite.avatica.remote.Service.Response;

/**
 * Avatica's two encodings of its messages. A signature can name a class, which Avatica's own
 * decoders would load; these never load one for a request.
 */
public enum Serialization {
  PROTOBUF("application/x-google-protobuf"),
  JSON("application/json");

  /** A protobuf message begins with a tag, a length, and the name of its class. */
  private static final String PROTOBUF_NAME = "org.apache.calcite.avatica";

  private final String contentType;

  Serialization(String contentType) {
    this.contentType = contentType;
  }

  /** Judged by the bytes, since Avatica's clients label both kinds alike. */
  public static Serialization of(byte[] message) {
    int end = 2 + PROTOBUF_NAME.length();
    return message.length > end && new String(message, 0, end, ISO_8859_1).endsWith(PROTOBUF_NAME)
        ? PROTOBUF
        : JSON;
  }

  public String contentType() {
    return contentType;
  }

  public byte[] encode(Request request) throws IOException {
    return this == JSON
        ? JsonMessages.MAPPER.writeValueAsBytes(request)
        : ProtobufMessages.TRANSLATION.serializeRequest(request);
  }

  public byte[] encode(Response response) throws IOException {
    return this == JSON
        ? JsonMessages.MAPPER.writeValueAsBytes(response)
        : ProtobufMessages.TRANSLATION.serializeResponse(response);
  }

  public Request decodeRequest(byte[] message) throws IOException {
    return this == JSON
        ? JsonMessages.MAPPER.readValue(message, Request.class)
        : ProtobufMessages.parseRequest(message);
  }

  public Response decodeResponse(byte[] message) throws IOException {
    return this == JSON
        ? JsonMessages.MAPPER.readValue(message, Response.class)
        : ProtobufMessages.TRANSLATION.parseResponse(message);
  }
}
