package org.vicinity.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands before a port on loopback. While paused it is a server that has stopped answering. */
final class PausableRelay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile boolean paused;

  PausableRelay(int target) throws IOException {
    threads.execute(() -> accept(target));
  }

  int port() {
    return listener.getLocalPort();
  }

  void setPaused(boolean paused) {
    this.paused = paused;
  }

  private void accept(int target) {
    try {
      while (true) {
        Socket client = listener.accept();
        Socket server = new Socket(listener.getInetAddress(), target);
        sockets.addAll(List.of(client, server));
        threads.execute(() -> copy(client, server));
        threads.execute(() -> copy(server, client));
      }
    } catch (IOException ignored) {
      // The relay was closed.
    }
  }

  private void copy(Socket from, Socket to) {
    byte[] buffer = new byte[1 << 16];
    try (to) {
      for (int count = 0; count >= 0; count = from.getInputStream().read(buffer)) {
        while (paused) {
          Thread.sleep(10);
        }
        to.getOutputStream().write(buffer, 0, count);
      }
    } catch (IOException | InterruptedException ignored) {
      // One end hung up, or the relay was closed.
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
