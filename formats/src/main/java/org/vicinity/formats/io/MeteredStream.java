package org.vicinity.formats.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** Counts the bytes read through it, and tells a listener every 64 KB and at the end. */
public final class MeteredStream extends InputStream {
  public static final int STEP = 1 << 16;

  private final InputStream source;
  private final LongConsumer listener;
  private long count;
  private long told;

  public MeteredStream(InputStream source, LongConsumer listener) {
    this.source = source;
    this.listener = listener;
  }

  long count() {
    return count;
  }

  @Override
  public int read() throws IOException {
    int value = source.read();
    advance(value < 0 ? -1 : 1);
    return value;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = source.read(buffer, offset, length);
    advance(read);
    return read;
  }

  private void advance(int read) {
    count += Math.max(read, 0);
    if (count - told >= STEP || (read < 0 && count > told)) {
      told = count;
      listener.accept(count);
    }
  }

  @Override
  public int available() throws IOException {
    return source.available();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
