package org.vicinity.formats.csv;

import java.io.CharArrayReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.rows.SplittableRows;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRowStream;

/**
 * Cuts decoded text between rows, into pieces that can each be parsed alone.
 *
 * <p>Cutting stops at the end of the text, at a failure to read it, and at a row too long to hold
 * for each thread. The rest is then read as one stream, which meets any error in its turn.
 */
final class CsvPieces implements SplittableRows {
  private static final int READ_CHARS = 1 << 13;
  private static final int MAX_PIECE_CHARS = 1 << 20;

  private final InputFile file;
  private final Reader text;
  private final CsvDialect dialect;

  // The text that has been read but not cut off. It starts with a row.
  private char[] buffer = new char[READ_CHARS];
  private int length;
  private long linesBefore;

  private @Nullable IOException failure;
  private @Nullable CsvRows rest;

  CsvPieces(InputFile file, Reader text, CsvDialect dialect, long linesBefore) {
    this.file = file;
    this.text = text;
    this.dialect = dialect;
    this.linesBefore = linesBefore;
  }

  @Override
  public @Nullable TextRowStream split(int chars) {
    RowEnds ends = new RowEnds(dialect);
    while (!ends.find(buffer, length, chars)) {
      if (length >= MAX_PIECE_CHARS || !readMore()) {
        return null;
      }
    }
    char[] piece = Arrays.copyOf(buffer, ends.position());
    TextRowStream rows =
        ends.metQuote() || dialect.delimiter().length() > 1
            ? new CsvRows(file, new CharArrayReader(piece), dialect, linesBefore)
            : new UnquotedRows(file, piece, dialect, linesBefore);
    linesBefore += ends.lines();
    length -= piece.length;
    System.arraycopy(buffer, piece.length, buffer, 0, length);
    return rows;
  }

  private boolean readMore() {
    if (length + READ_CHARS > buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
    }
    try {
      int read = failure == null ? text.read(buffer, length, READ_CHARS) : -1;
      length += Math.max(read, 0);
      return read >= 0;
    } catch (IOException e) {
      failure = e;
      return false;
    }
  }

  @Override
  public @Nullable TextRow next() throws IOException {
    if (rest == null) {
      rest = new CsvRows(file, new Rest(), dialect, linesBefore);
    }
    return rest.next();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private final class Rest extends Reader {
    private int at;

    @Override
    public int read(char[] target, int offset, int wanted) throws IOException {
      if (at < length) {
        int count = Math.min(wanted, length - at);
        System.arraycopy(buffer, at, target, offset, count);
        at += count;
        return count;
      }
      if (failure != null) {
        throw failure;
      }
      return text.read(target, offset, wanted);
    }

    @Override
    public void close() {}
  }
}
