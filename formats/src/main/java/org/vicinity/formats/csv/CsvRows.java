package org.vicinity.formats.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.ReadLimits;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.rows.TextRowStream;
import org.vicinity.formats.text.TextFile;
import org.vicinity.formats.text.TextLines;
import org.vicinity.udf.VicinityException;

/** Splits text into rows with FastCSV, trimming bare cells and leaving out blank rows. */
public final class CsvRows implements TextRowStream {
  /** A quote that is never closed, or is closed in the middle of a cell. */
  public static final class BrokenQuote extends VicinityException {
    private static final long serialVersionUID = 1;

    private BrokenQuote(VicinityException error) {
      super(error.state(), String.valueOf(error.getMessage()));
    }
  }

  /**
   * FastCSV lets the end of the text close a quote. To notice that, we add a last line, which comes
   * out as a row of its own unless an open quote swallows it.
   */
  private static final String END = String.valueOf(TextFile.NOT_A_CHARACTER);

  private final InputFile file;
  private final TextRow row = new TextRow();
  private final CsvReader<TextRow> parser;
  private final Iterator<TextRow> rows;
  private boolean quoteLeftOpen;

  /** Reads {@code text}, which follows the first {@code linesBefore} lines of the file. */
  CsvRows(InputFile file, Reader text, CsvDialect dialect, long linesBefore) {
    this.file = file;
    this.parser =
        CsvReader.builder()
            .fieldSeparator(dialect.delimiter())
            .quoteCharacter(dialect.quote())
            .trimWhitespacesAroundQuotes(true)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(ReadLimits.ROW_CHARS)
            .build(new RowBuilder(dialect.isSpaces(), linesBefore), new WithLastLine(text));
    this.rows = parser.iterator();
  }

  public static CsvRows open(
      TextFile text, CsvDialect dialect, long skippedLines, ReadProgress progress)
      throws IOException {
    Reader rest = TextLines.after(skippedLines, text, progress).rest();
    return new CsvRows(text.file(), rest, dialect, skippedLines);
  }

  @Override
  public @Nullable TextRow next() throws IOException {
    try {
      while (rows.hasNext()) {
        TextRow next = rows.next();
        if (quoteLeftOpen) {
          throw brokenQuote("opens a quote that is never closed");
        }
        if (hasContent(next)) {
          return next;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      throw explain(e);
    }
  }

  static boolean hasContent(TextRow row) {
    boolean isEnd = row.size() == 1 && row.initial(0) == END.charAt(0) && row.text(0).equals(END);
    return row.extent() > 0 && !isEnd;
  }

  /** FastCSV wraps all that is thrown beneath it: its own errors, ours, and a cancellation. */
  private RuntimeException explain(CsvParseException wrapper) {
    Throwable cause = wrapper.getCause() == null ? wrapper : wrapper.getCause();
    if (cause instanceof Error error) {
      throw error;
    }
    if (cause instanceof RuntimeException other && !(cause instanceof CsvParseException)) {
      return other;
    }
    return String.valueOf(cause.getMessage()).contains("buffer size")
        ? ReadLimits.rowTooLong(file, "line " + row.line() + ", or a quote left open on it,")
        : brokenQuote("has a quoted cell that goes on after its closing quote");
  }

  private BrokenQuote brokenQuote(String fault) {
    return new BrokenQuote(
        file.error(
            "line %s %s. Inside quotes, a quote is written twice, as in \"6\"\" pipe\""
                .formatted(row.line(), fault)));
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private final class RowBuilder extends AbstractBaseCsvCallbackHandler<TextRow> {
    private final boolean spaces;
    private final long linesBefore;
    private final CellChars text = new CellChars();
    private long rowChars;

    RowBuilder(boolean spaces, long linesBefore) {
      this.spaces = spaces;
      this.linesBefore = linesBefore;
    }

    @Override
    protected void handleBegin(long line) {
      row.start(linesBefore + line);
      rowChars = 0;
    }

    @Override
    protected void handleField(int index, char[] chars, int offset, int length, boolean quoted) {
      rowChars += length + 1;
      if (rowChars > ReadLimits.ROW_CHARS + 1) {
        throw ReadLimits.rowTooLong(file, "line " + row.line());
      }
      int end = offset + length;
      if (spaces && !quoted) {
        addWords(chars, offset, end);
        return;
      }
      text.pointAt(chars, offset, end);
      text.trim();
      if (quoted && !text.isEmpty()) {
        text.pointAt(chars, offset, end);
        quoteLeftOpen |=
            length > 1 && chars[end - 1] == TextFile.NOT_A_CHARACTER && chars[end - 2] == '\n';
      }
      add(quoted ? Form.QUOTED : Form.BARE);
    }

    /** FastCSV has split at each space. This splits at tabs too, and drops the empty pieces. */
    private void addWords(char[] chars, int from, int to) {
      int start = from;
      for (int i = from; i <= to; i++) {
        if (i == to || chars[i] <= ' ') {
          if (i > start) {
            text.pointAt(chars, start, i);
            add(Form.BARE);
          }
          start = i + 1;
        }
      }
    }

    private void add(Form form) {
      if (row.size() == ReadLimits.COLUMNS) {
        throw ReadLimits.tooManyColumns(file, "line " + row.line());
      }
      row.add(text, form);
    }

    @Override
    protected TextRow buildRecord() {
      return row;
    }
  }

  private static final class WithLastLine extends Reader {
    private final Reader text;
    private final Reader lastLine = new StringReader("\n" + END);

    WithLastLine(Reader text) {
      this.text = text;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int read = text.read(buffer, offset, length);
      return read >= 0 ? read : lastLine.read(buffer, offset, length);
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
