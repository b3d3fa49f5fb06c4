package org.vicinity.formats.layout;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.LineNumbers;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.rows.SplittableRows;
import org.vicinity.formats.rows.TablePass;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.rows.TextRowStream;

/** The data rows of delimited text or of a sheet, each checked against the table's width. */
public final class GridRows implements TablePass {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");

  /** A piece of a wider table holds too few rows to repay what each of its columns costs. */
  private static final int MAX_SPLIT_WIDTH = 1000;

  /** What a kind of table makes of comments and of short rows. */
  public enum Rules {
    /** A short row is filled with nulls. A row that starts with '#' may be a comment. */
    TEXT,
    /** A short row is bad, since it may be a piece of a cell that was quoted after all. */
    UNQUOTED_TEXT,
    /** A row needs two cells. One that starts with '#' or '%' is a comment. */
    EDGES,
    /** There are no comments, and a row simply ends at its last value. */
    SHEET
  }

  private final TextRowStream records;
  private final TableLayout layout;
  private final Rules rules;
  private final ReadReport report;
  private final int width;
  private final int namedWidth;
  private final LineNumbers shortRows = new LineNumbers();
  private final LineNumbers overhangingRows = new LineNumbers();
  private final LineNumbers comments = new LineNumbers();
  private final LineNumbers fences = new LineNumbers();
  private final long firstDataLine;
  private boolean followsRows;
  private long rowCount;
  private long lastLine;
  private String lastLabel = "";

  public GridRows(TextRowStream records, TableLayout layout, Rules rules, ReadReport report) {
    this.records = records;
    this.layout = layout;
    this.rules = rules;
    this.report = report;
    this.width = layout.names().size();
    this.firstDataLine = layout.firstLine() + (layout.startsWithHeader() ? 1 : 0);
    int named = width;
    while (named > 0 && layout.names().get(named - 1).isEmpty()) {
      named--;
    }
    this.namedWidth = named;
  }

  /** Whether a row starts with a '#' that stands apart, as in "# a remark". */
  public static boolean isPlainComment(TextRow row) {
    return row.form(0) == Form.BARE && (row.text(0).startsWith("# ") || row.text(0).equals("#"));
  }

  @Override
  public @Nullable TextRow next() throws IOException {
    for (TextRow row = records.next(); row != null; row = records.next()) {
      if (row.line() < firstDataLine) {
        continue;
      }
      if (isComment(row)) {
        comments.add(row.line());
      } else if (isFence(row)) {
        fences.add(row.line());
      } else if (fits(row)) {
        rowCount++;
        lastLine = row.line();
        lastLabel = Character.isLetter(row.initial(0)) ? row.text(0) : "";
        return row;
      }
    }
    return null;
  }

  @Override
  public @Nullable Piece split(int chars) {
    TextRowStream cut =
        width <= MAX_SPLIT_WIDTH && records instanceof SplittableRows whole
            ? whole.split(chars)
            : null;
    if (cut == null) {
      return null;
    }
    GridRows piece = new GridRows(cut, layout, rules, report.forPiece());
    piece.followsRows = rowCount > 0;
    return new Piece(piece, () -> append(piece));
  }

  private void append(GridRows piece) {
    report.append(piece.report);
    shortRows.append(piece.shortRows);
    overhangingRows.append(piece.overhangingRows);
    comments.append(piece.comments);
    fences.append(piece.fences);
    if (piece.rowCount > 0) {
      rowCount += piece.rowCount;
      lastLine = piece.lastLine;
      lastLabel = piece.lastLabel;
    }
  }

  /** A full row that starts with "#1" or "#FF0000" is data. */
  private boolean isComment(TextRow row) {
    char first = row.initial(0);
    if (rules == Rules.SHEET || row.form(0) != Form.BARE) {
      return false;
    }
    if (rules == Rules.EDGES) {
      return first == '#' || first == '%';
    }
    return first == '#' && (row.size() < namedWidth || isPlainComment(row));
  }

  /** A table copied from Markdown ends with a line of "```", which is too short to be a row. */
  private boolean isFence(TextRow row) {
    return rules == Rules.TEXT
        && row.size() == 1
        && namedWidth > 1
        && row.form(0) == Form.BARE
        && row.text(0).equals("```");
  }

  private boolean fits(TextRow row) {
    int extent = row.extent();
    if (rules == Rules.EDGES && (row.isBlank(0) || row.isBlank(1))) {
      report.badRow(row.line(), "lacks an end of its edge", "Mend it");
      return false;
    }
    boolean tooShort = rules == Rules.UNQUOTED_TEXT && row.size() < namedWidth;
    if (row.size() > layout.maxCells() || extent > width || tooShort) {
      report.badRow(
          row.line(),
          "has %s %s, but the %s %s"
              .formatted(
                  row.size(),
                  row.size() == 1 ? "cell" : "cells",
                  layout.startsWithHeader() ? "header has" : "first rows have",
                  width),
          remedy());
      return false;
    }
    if (rules != Rules.SHEET && row.size() < (layout.startsWithHeader() ? namedWidth : width)) {
      shortRows.add(row.line());
    }
    if (extent > namedWidth && layout.startsWithHeader() && rules != Rules.SHEET) {
      overhangingRows.add(row.line());
    }
    return true;
  }

  private String remedy() {
    String mend = rules == Rules.TEXT ? "Quote any cell that holds the delimiter" : "Mend it";
    return rowCount == 0 && !followsRows
        ? mend + ", set skip_rows if the table starts further down"
        : mend;
  }

  @Override
  public List<Heading> finish(IntPredicate cellHasValues) {
    if (!comments.isEmpty() && rules != Rules.EDGES) {
      report.warn("skipped " + report.places(comments) + " as a comment, for starting with '#'");
    }
    if (!fences.isEmpty()) {
      report.warn("skipped " + report.places(fences) + " as the fence of a Markdown code block");
    }
    if (!shortRows.isEmpty()) {
      report.warn(
          "cells are missing at the end of %s, and were read as NULL"
              .formatted(report.places(shortRows)));
    }
    if (!overhangingRows.isEmpty() && 2 * overhangingRows.count() <= rowCount) {
      report.warn(
          "there are values beyond the last named column in %s, so cells may have shifted there"
              .formatted(report.places(overhangingRows)));
    }
    if (rowCount > 1 && TOTAL.matcher(lastLabel).matches()) {
      report.warn(report.place(lastLine) + " looks like a row of totals, but was read as data");
    }
    // Margins and trailing delimiters make outer columns with neither a name nor a value.
    int[] used =
        IntStream.range(0, width)
            .filter(cell -> cellHasValues.test(cell) || !layout.names().get(cell).isEmpty())
            .toArray();
    return used.length == 0
        ? List.of()
        : IntStream.rangeClosed(used[0], used[used.length - 1])
            .mapToObj(cell -> new Heading(cell, layout.names().get(cell)))
            .toList();
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
