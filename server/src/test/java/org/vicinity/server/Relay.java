package org.vicinity.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A loopback network between a client and a test's own server, whose sockets can be cut. */
final class Relay implements AutoCloseable {
  private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();

  Relay(VicinityServer server) throws IOException {
    int port = server.port();
    Background.start(
        () -> {
          while (!entrance.isClosed()) {
            Socket near = entrance.accept();
            Socket far = new Socket(InetAddress.getLoopbackAddress(), port);
            forward(near, far);
            forward(far, near);
          }
          return true;
        });
  }

  private void forward(Socket from, Socket to) {
    sockets.add(from);
    Background.start(() -> from.getInputStream().transferTo(to.getOutputStream()));
  }

  String jdbcUrl() {
    return "jdbc:vicinity:http://127.0.0.1:" + entrance.getLocalPort();
  }

  /** Closes the sockets that are open now. New ones still get through. */
  void cut() throws IOException {
    for (Socket socket : sockets.toArray(Socket[]::new)) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    cut();
  }
}
