package org.vicinity.cli.script;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Splits text into statements at the semicolons outside quotes and comments, which it tells apart
 * as the SQL lexer does. It reads no further than the statement it returns, so a pipe may feed it.
 */
public final class Script {
  private static final int END = -1;
  private static final int NONE = -2;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** A non-character, which stands in for undecodable bytes until their line is reached. */
  private static final char UNDECODABLE = '\uFFFF';

  private final String name;
  private final Reader reader;
  private final StringBuilder text = new StringBuilder();
  private int peeked = NONE;
  private long line = 1;
  private boolean unfinished;

  /** A statement, without its semicolon and the comments before it, and the line it begins on. */
  record Entry(String sql, long line) {}

  private Script(String name, Reader reader) {
    this.name = name;
    this.reader = reader;
  }

  /** A script given as text. Messages refer to it by {@code name}. */
  public static Script of(String name, String text) {
    return new Script(name, new StringReader(text));
  }

  /** A script in UTF-8, or in UTF-16 with a byte-order mark. The caller closes the stream. */
  public static Script of(String name, InputStream bytes) throws IOException {
    InputStream in = new BufferedInputStream(bytes);
    in.mark(1);
    int first = in.read();
    in.reset();
    Charset charset = first == 0xFE || first == 0xFF ? UTF_16 : UTF_8;
    return new Script(
        name,
        new InputStreamReader(
            in,
            charset
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODABLE))));
  }

  String name() {
    return name;
  }

  /** Reads to the end, and says whether a semicolon, a quote or a comment's end is missing. */
  boolean endsWithinStatement() throws IOException {
    while (next() != null) {
      // Only the way in which the last statement ends matters.
    }
    return unfinished;
  }

  /** The next statement, or null. The last one needs no semicolon. */
  @Nullable Entry next() throws IOException {
    text.setLength(0);
    long firstLine = 0;
    for (int c = read(); c != END; c = read()) {
      long startLine = line;
      boolean isBlank = Character.isWhitespace(c) || c == BYTE_ORDER_MARK || c == ';';
      if (c == ';' && firstLine > 0) {
        return new Entry(text.substring(0, text.length() - 1).stripTrailing(), firstLine);
      } else if (c == '\'' || c == '"') {
        readQuoted(c, c == '\'' && followsEscapePrefix());
      } else if ((c == '-' || c == '/') && peek() == c) {
        readLineComment();
        isBlank = true;
      } else if (c == '/' && peek() == '*') {
        // An unclosed comment is kept, so that the parser refuses it and nothing goes unrun.
        isBlank = readBlockComment();
      }
      if (firstLine == 0 && isBlank) {
        text.setLength(0);
      } else if (firstLine == 0) {
        firstLine = startLine;
      }
    }
    if (firstLine == 0) {
      return null;
    }
    unfinished = true;
    return new Entry(text.toString().stripTrailing(), firstLine);
  }

  /** Whether the quote just read follows a lone E, which makes backslashes escapes. */
  private boolean followsEscapePrefix() {
    int prefix = text.length() - 2;
    return prefix >= 0
        && Character.toUpperCase(text.charAt(prefix)) == 'E'
        && (prefix == 0 || !Character.isJavaIdentifierPart(text.charAt(prefix - 1)));
  }

  private void readQuoted(int quote, boolean hasEscapes) throws IOException {
    for (int c = read(); c != END; c = read()) {
      if ((c == '\\' && hasEscapes) || (c == quote && peek() == quote)) {
        read();
      } else if (c == quote) {
        return;
      }
    }
  }

  private void readLineComment() throws IOException {
    while (peek() != END && peek() != '\n' && peek() != '\r') {
      read();
    }
  }

  /** Returns whether the comment is closed. */
  private boolean readBlockComment() throws IOException {
    read();
    for (int c = read(); c != END; c = read()) {
      if (c == '*' && peek() == '/') {
        read();
        return true;
      }
    }
    return false;
  }

  private int peek() throws IOException {
    if (peeked == NONE) {
      peeked = reader.read();
    }
    return peeked;
  }

  private int read() throws IOException {
    int c = peek();
    if (c == END) {
      return END;
    }
    if (c == UNDECODABLE) {
      throw new VicinityException(
          SqlState.BAD_FILE_FORMAT,
          "Line %s of %s is not UTF-8. Save the script as UTF-8".formatted(line, name));
    }
    peeked = NONE;
    text.append((char) c);
    if (c == '\n' || (c == '\r' && peek() != '\n')) {
      line++;
    }
    return c;
  }
}
