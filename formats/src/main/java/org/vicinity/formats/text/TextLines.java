package org.vicinity.formats.text;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.ReadLimits;
import org.vicinity.formats.io.ReadProgress;

/** Reads a text file by the line, whatever its line ends, and refuses an endless one. */
public final class TextLines implements Closeable {
  private static final int START_CHARS = 1 << 15;

  private final InputFile file;
  private final BufferedReader reader;
  private long linesRead;

  private TextLines(InputFile file, BufferedReader reader) {
    this.file = file;
    this.reader = reader;
  }

  /** Opens the file and passes over its first lines. */
  public static TextLines after(long skipped, TextFile text, ReadProgress progress)
      throws IOException {
    TextLines lines = new TextLines(text.file(), text.open(progress));
    try {
      while (lines.linesRead < skipped) {
        if (lines.next() == null) {
          break;
        }
      }
      return lines;
    } catch (IOException | RuntimeException e) {
      lines.close();
      throw e;
    }
  }

  /** The beginning of the text that follows the skipped lines. */
  public static String start(TextFile text, long skipped, ReadProgress progress)
      throws IOException {
    try (TextLines lines = after(skipped, text, progress)) {
      char[] start = new char[START_CHARS];
      int length = 0;
      for (int n = 0; n >= 0 && length < start.length; length += Math.max(n, 0)) {
        n = lines.reader.read(start, length, start.length - length);
      }
      return new String(start, 0, length);
    }
  }

  public @Nullable String next() throws IOException {
    int c = reader.read();
    if (c < 0) {
      return null;
    }
    linesRead++;
    StringBuilder line = new StringBuilder();
    for (; c >= 0 && c != '\n' && c != '\r'; c = reader.read()) {
      if (line.length() == ReadLimits.ROW_CHARS) {
        throw ReadLimits.rowTooLong(file, "line " + linesRead);
      }
      line.append((char) c);
    }
    reader.mark(1);
    if (c == '\r' && reader.read() != '\n') {
      reader.reset();
    }
    return line.toString();
  }

  /** All the text that has not been read yet. Closing it closes the file. */
  public Reader rest() {
    return reader;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
