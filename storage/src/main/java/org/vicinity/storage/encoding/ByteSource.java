package org.vicinity.storage.encoding;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Reads what a {@link ByteSink} has collected. */
public final class ByteSource {
  private final ByteBuffer buffer;

  private ByteSource(byte[] sealed) {
    buffer = ByteBuffer.wrap(sealed).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Empty unless these are exactly the bytes that were sealed for this table and key. */
  public static Optional<ByteSource> unseal(byte[] sealed, long table, long key) {
    int length = sealed.length - Integer.BYTES;
    return length >= 0
            && ByteBuffer.wrap(sealed).getInt(length) == ByteSink.checksum(sealed, table, key)
        ? Optional.of(new ByteSource(sealed))
        : Optional.empty();
  }

  public long number() {
    long folded = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = buffer.get();
      folded |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (folded >>> 1) ^ -(folded & 1);
      }
    }
  }

  /** A number that fits in an int. */
  public int count() {
    return Math.toIntExact(number());
  }

  /** Passes over some bytes, and returns their place for {@link #bytesAt}. */
  public int skipBytes() {
    int place = buffer.position();
    int length = count();
    buffer.position(buffer.position() + length);
    return place;
  }

  /** The bytes that were skipped at a place. */
  public byte[] bytesAt(int place) {
    int resumed = buffer.position();
    buffer.position(place);
    byte[] bytes = new byte[count()];
    buffer.get(bytes).position(resumed);
    return bytes;
  }

  void words(long[] words, int count) {
    buffer.asLongBuffer().get(words, 0, count);
    buffer.position(buffer.position() + count * Long.BYTES);
  }
}
