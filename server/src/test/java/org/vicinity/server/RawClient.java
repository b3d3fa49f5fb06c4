package org.vicinity.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.apache.calcite.avatica.proto.Common.WireMessage;

/** Sends a test's own server exactly the bytes that it is given. */
record RawClient(VicinityServer server) {
  /** The body has a character for each byte. */
  record Reply(int status, String body) {
    ByteString message() throws IOException {
      return WireMessage.parseFrom(body.getBytes(ISO_8859_1)).getWrappedMessage();
    }
  }

  Reply post(Message request) throws IOException {
    var wire =
        WireMessage.newBuilder()
            .setName(request.getClass().getName())
            .setWrappedMessage(request.toByteString());
    return send("POST", "Host: localhost", wire.build().toByteArray());
  }

  Reply post(String json) throws IOException {
    return send("POST", "Host: localhost", json.getBytes(UTF_8));
  }

  Reply send(String method, String headers, byte[] body) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      socket.setSoTimeout(60_000);
      String head =
          method + " / HTTP/1.0\r\n" + headers + "\r\nContent-Length: " + body.length + "\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(ISO_8859_1));
      socket.getOutputStream().write(body);
      String[] reply =
          new String(socket.getInputStream().readAllBytes(), ISO_8859_1).split("\r\n\r\n", 2);
      return new Reply(Integer.parseInt(reply[0].split(" ", 3)[1]), reply[1]);
    }
  }
}
