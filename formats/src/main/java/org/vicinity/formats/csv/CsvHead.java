package org.vicinity.formats.csv;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.ReadLimits;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.layout.GridRows;
import org.vicinity.formats.layout.RowSample;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.text.TextFile;
import org.vicinity.formats.text.TextLines;
import org.vicinity.udf.VicinityException;

/** The first lines of delimited text: Excel's "sep=" line, comments, and the top of the table. */
final class CsvHead {
  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"])\"?\\1*\\s*");

  private final InputFile file;
  private final List<String> lines = new ArrayList<>();
  private long linesBefore;
  private @Nullable CsvDialect declared;
  private int firstContent = -1;

  private CsvHead(InputFile file, long linesBefore) {
    this.file = file;
    this.linesBefore = linesBefore;
  }

  static CsvHead of(TextFile text, long skipped, ReadProgress progress) throws IOException {
    CsvHead head = new CsvHead(text.file(), skipped);
    try (TextLines source = TextLines.after(skipped, text, progress)) {
      head.read(source);
    }
    return head;
  }

  private void read(TextLines source) throws IOException {
    long chars = 0;
    int contentLines = 0;
    boolean inQuotes = false;
    for (String line = source.next(); line != null; line = source.next()) {
      if (lines.isEmpty() && passesOver(line)) {
        linesBefore++;
        continue;
      }
      lines.add(line);
      chars += line.length() + 1;
      if (!CellText.trim(line).isEmpty() && (firstContent >= 0 || !isComment(line))) {
        firstContent = firstContent < 0 ? lines.size() - 1 : firstContent;
        inQuotes ^= line.chars().filter(c -> c == '"').count() % 2 == 1;
        contentLines += inQuotes ? 0 : 1;
      }
      boolean hasRows = firstContent >= 0 && lines.size() >= firstContent + 3;
      boolean enough = contentLines >= RowSample.ROWS || (hasRows && chars > RowSample.SIZE);
      if (enough || chars > ReadLimits.ROW_CHARS || lines.size() > RowSample.SIZE) {
        break;
      }
    }
  }

  private boolean passesOver(String line) {
    Matcher separator = SEPARATOR_LINE.matcher(line);
    if (separator.matches()) {
      declared = new CsvDialect(separator.group(1), true);
      return true;
    }
    return CellText.trim(line).isEmpty();
  }

  private static boolean isComment(String line) {
    String text = line.stripLeading();
    return text.startsWith("#") || text.startsWith("%") || text.startsWith("//");
  }

  /** The dialect that a "sep=" line names, if there is one. */
  @Nullable CsvDialect declared() {
    return declared;
  }

  /** Whether any line is neither blank nor marked as a comment. */
  boolean hasContent() {
    return firstContent >= 0;
  }

  /** The lines above the first one that is neither blank nor marked as a comment. */
  List<String> comments() {
    return lines.subList(0, firstContent < 0 ? lines.size() : firstContent);
  }

  /** Splits the lines from index {@code first} on, as far as they make sense in the dialect. */
  Split split(CsvDialect dialect, int first) throws IOException {
    return split(dialect, String.join("\n", lines.subList(first, lines.size())), first);
  }

  /** The cells of a single line. */
  List<String> cellsOf(String line, CsvDialect dialect) throws IOException {
    List<TextRow> rows = split(dialect, line, 0).rows();
    return rows.isEmpty() ? List.of() : rows.get(0).texts();
  }

  private Split split(CsvDialect dialect, String text, int first) throws IOException {
    List<TextRow> rows = new ArrayList<>();
    try (CsvRows source = new CsvRows(file, new StringReader(text), dialect, linesBefore + first)) {
      for (TextRow row = source.next();
          row != null && rows.size() < RowSample.ROWS;
          row = source.next()) {
        if (rows.isEmpty() || !GridRows.isPlainComment(row)) {
          rows.add(row.copy());
        }
      }
      return new Split(rows, null);
    } catch (VicinityException e) {
      return new Split(rows, e);
    }
  }

  /** The rows that a dialect gives, and the error that ended them, if one did. */
  record Split(List<TextRow> rows, @Nullable VicinityException failure) {}
}
