package org.vicinity.server;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.Request;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Bounds the open sockets, and the bytes that their requests and answers hold. When either runs
 * short, the socket that has waited longest for its client is closed to make room.
 */
final class Traffic implements Connection.Listener {
  /** Each socket may hold this much uncounted, so a commit or a cancel always gets through. */
  static final int FREE_BYTES = 16 << 10;

  /** A transfer that is younger than this never loses its bytes to another. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final int maxSockets;
  private final long maxBytes;
  private final Map<Connection, Line> lines = new ConcurrentHashMap<>();

  /** Those on which it is the client's turn to send or read, longest wait first. */
  private final Set<Line> waiting = new LinkedHashSet<>();

  private long heldBytes;

  Traffic(int maxSockets, long maxBytes) {
    this.maxSockets = maxSockets;
    this.maxBytes = maxBytes;
  }

  static VicinityException full() {
    return new VicinityException(
        SqlState.OUT_OF_MEMORY,
        "Other requests and answers fill the server's --max-in-flight-mb. Try again");
  }

  @Override
  public void onOpened(Connection socket) {
    Line line = new Line(socket);
    Line oldest = null;
    synchronized (this) {
      lines.put(socket, line);
      line.awaitClient();
      if (lines.size() > maxSockets) {
        oldest = waiting.iterator().next();
        oldest.forget();
      }
    }
    if (oldest != null) {
      oldest.hangUp();
    }
  }

  @Override
  public synchronized void onClosed(Connection socket) {
    Line line = lines.remove(socket);
    // A request that is at work keeps its bytes until it ends.
    if (line != null && waiting.contains(line)) {
      line.forget();
    }
  }

  Line lineOf(Request request) {
    Connection socket = request.getConnectionMetaData().getConnection();
    Line line = lines.get(socket);
    return line == null ? new Line(socket) : line;
  }

  synchronized long heldBytes() {
    return heldBytes;
  }

  /** One socket, and what its current request or answer holds. */
  final class Line {
    private final Connection socket;
    private long bytes;
    private long waitingSince;

    private Line(Connection socket) {
      this.socket = socket;
    }

    /** It is the client's turn, from now. */
    void awaitClient() {
      synchronized (Traffic.this) {
        waiting.remove(this);
        if (isOpen()) {
          waitingSince = System.nanoTime();
          waiting.add(this);
        }
      }
    }

    /** It is the server's turn, so the socket is not closed to make room. */
    void beginWork() {
      synchronized (Traffic.this) {
        waiting.remove(this);
      }
    }

    /** Holds this many bytes in place of what it held, if they fit. Alone, any number fits. */
    boolean hold(long size) {
      return holdWithin(maxBytes, size);
    }

    /** For bytes that it can do without. These leave half of the room to those that are needed. */
    boolean holdIfPlentiful(long size) {
      return holdWithin(maxBytes / 2, size);
    }

    private boolean holdWithin(long limit, long size) {
      long wanted = Math.max(0, size - FREE_BYTES);
      List<Line> stalled = new ArrayList<>();
      boolean fits;
      synchronized (Traffic.this) {
        if (!fits(wanted, limit)) {
          for (Line other : List.copyOf(waiting)) {
            if (other != this && other.isStalled() && !fits(wanted, limit)) {
              other.forget();
              stalled.add(other);
            }
          }
        }
        fits = fits(wanted, limit);
        if (fits) {
          charge(wanted);
        }
      }
      // Outside the lock, since closing a socket calls back its request.
      stalled.forEach(Line::hangUp);
      return fits;
    }

    private boolean fits(long wanted, long limit) {
      long others = heldBytes - bytes;
      return wanted <= bytes || others == 0 || others + wanted <= limit;
    }

    private boolean isStalled() {
      return bytes > 0 && System.nanoTime() - waitingSince > PATIENCE.toNanos();
    }

    void release() {
      synchronized (Traffic.this) {
        charge(0);
      }
    }

    private void charge(long wanted) {
      heldBytes += wanted - bytes;
      bytes = wanted;
    }

    private void forget() {
      lines.remove(socket);
      waiting.remove(this);
      charge(0);
    }

    boolean isOpen() {
      return lines.containsKey(socket);
    }

    void hangUp() {
      socket.getEndPoint().close();
    }
  }
}
