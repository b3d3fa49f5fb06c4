package org.vicinity.storage;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The bytes of a database file. Buffers are backed by arrays. */
interface Disk {
  /** H2 writes whole blocks. */
  int BLOCK_BYTES = 4096;

  /** H2's header starts the file. Chunks of pages fill the rest. */
  int HEADER_BYTES = 2 * BLOCK_BYTES;

  /** Reads some bytes, and returns how many, or -1 at the end. */
  int read(ByteBuffer target, long position) throws IOException;

  /** Writes all the bytes. If it throws, some may have been written. */
  void write(ByteBuffer source, long position) throws IOException;

  long size() throws IOException;

  /** Cuts off what lies beyond a size, if anything does. */
  void truncate(long size) throws IOException;

  /** Fills a buffer, as far as there are bytes, and returns it ready to be read. */
  default ByteBuffer fill(ByteBuffer target, long position) throws IOException {
    int count = 0;
    while (count >= 0 && target.hasRemaining()) {
      count = read(target, position + target.position());
    }
    return target.flip();
  }

  default ByteBuffer header() throws IOException {
    return fill(ByteBuffer.allocate(HEADER_BYTES), 0);
  }
}
