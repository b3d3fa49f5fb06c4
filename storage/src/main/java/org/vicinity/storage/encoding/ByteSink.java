package org.vicinity.storage.encoding;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Collects bytes for a {@link ByteSource} to read. */
public final class ByteSink {
  private ByteBuffer buffer = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);

  /** Seven bits to a byte, so that a number near zero takes little room. */
  public ByteSink number(long value) {
    makeRoom(10);
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      buffer.put((byte) (rest | 0x80));
    }
    buffer.put((byte) rest);
    return this;
  }

  /** Their number, and then the bytes. */
  public void bytes(byte[] bytes) {
    number(bytes.length);
    makeRoom(bytes.length);
    buffer.put(bytes);
  }

  void words(long[] words, int count) {
    makeRoom(count * Long.BYTES);
    buffer.asLongBuffer().put(words, 0, count);
    buffer.position(buffer.position() + count * Long.BYTES);
  }

  /**
   * The bytes and a checksum. That also covers where they are stored, which the reader must know.
   */
  public byte[] sealed(long table, long key) {
    byte[] sealed = Arrays.copyOf(buffer.array(), buffer.position() + Integer.BYTES);
    ByteBuffer.wrap(sealed).putInt(buffer.position(), checksum(sealed, table, key));
    return sealed;
  }

  static int checksum(byte[] sealed, long table, long key) {
    CRC32C sum = new CRC32C();
    sum.update(ByteBuffer.allocate(2 * Long.BYTES).putLong(table).putLong(key).array());
    sum.update(sealed, 0, sealed.length - Integer.BYTES);
    return (int) sum.getValue();
  }

  private void makeRoom(int count) {
    if (buffer.remaining() < count) {
      int capacity = Math.max(Math.addExact(buffer.position(), count), buffer.capacity() / 2 * 3);
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
  }
}
