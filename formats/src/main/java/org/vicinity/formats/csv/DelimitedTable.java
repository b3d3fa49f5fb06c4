package org.vicinity.formats.csv;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.layout.GridRows;
import org.vicinity.formats.layout.LayoutFinder;
import org.vicinity.formats.layout.LayoutOptions;
import org.vicinity.formats.layout.RowSample;
import org.vicinity.formats.layout.TableLayout;
import org.vicinity.formats.layout.TableLayout.Header;
import org.vicinity.formats.rows.FileTable;
import org.vicinity.formats.rows.TablePass;
import org.vicinity.formats.text.TextFile;
import org.vicinity.formats.text.TextLines;

/** Delimited text. A SNAP edge list is such text too, with other names for its first columns. */
public final class DelimitedTable implements FileTable {
  private static final Pattern SNAP_COMMENT =
      Pattern.compile(
          "(?i)FromNodeId|\\bnodes:.{0,40}\\bedges:|\\b(un)?directed graph\\b|^% a?sym \\w*weighted");
  private static final Pattern GRAPH_WORD =
      Pattern.compile("(?i)node|edge|graph|network|vertex|source|src|from");

  private final TextFile text;
  private final @Nullable Boolean saidToBeEdges;
  private final LayoutOptions options;
  private final CsvDialect dialect;
  private final TableLayout layout;
  private final boolean isEdgeList;
  private final boolean mayHaveQuotesAsText;

  private DelimitedTable(
      TextFile text,
      @Nullable Boolean saidToBeEdges,
      LayoutOptions options,
      CsvHead head,
      CsvDialect dialect)
      throws IOException {
    this.text = text;
    this.saidToBeEdges = saidToBeEdges;
    this.options = options;
    this.dialect = dialect;
    RowSample sample = sample(head, tableStart(head));
    TableLayout found =
        takeInComments(head, LayoutFinder.find(sample, options, dialect.isSpaces()));
    this.isEdgeList = saidToBeEdges != null ? saidToBeEdges : looksLikeEdges(head, sample, found);
    this.layout = isEdgeList ? asEdges(found) : found;
    this.mayHaveQuotesAsText = dialect.mayLackQuoting() && !sample.row(0).hasQuotes();
  }

  /**
   * Settles the dialect and the layout.
   *
   * @param given the dialect that the user asks for, or null to find it
   * @param saidToBeEdges whether the file is an edge list, or null to judge by its content
   */
  public static DelimitedTable of(
      TextFile text,
      @Nullable CsvDialect given,
      @Nullable Boolean saidToBeEdges,
      LayoutOptions options,
      ReadProgress progress)
      throws IOException {
    CsvHead head = CsvHead.of(text, options.linesToSkip(), progress);
    CsvDialect dialect = given != null ? given : head.declared();
    if (dialect == null) {
      dialect =
          DialectFinder.find(head, tableStart(head), options, Boolean.TRUE.equals(saidToBeEdges));
    }
    return new DelimitedTable(text, saidToBeEdges, options, head, dialect);
  }

  /** The table starts below the comments. If nothing is below them, "#tag,1" is no comment. */
  private static int tableStart(CsvHead head) {
    List<String> comments = head.comments();
    int start = comments.size();
    while (!head.hasContent() && start > 0 && !isSetOff(comments.get(start - 1))) {
      start--;
    }
    return start;
  }

  /** Whether a space follows the comment's mark, as it would not in "#1" or "%change". */
  private static boolean isSetOff(String comment) {
    return comment.matches("(?s)\\s*+[#%/]++( .*)?") && !comment.isBlank();
  }

  private RowSample sample(CsvHead head, int start) throws IOException {
    CsvHead.Split split = head.split(dialect, start);
    if (!split.rows().isEmpty()) {
      return new RowSample(split.rows());
    }
    if (split.failure() != null) {
      throw split.failure();
    }
    String after = options.linesToSkip() > 0 ? " after skip_rows => " + options.skipRows() : "";
    throw text.file().error("it has no rows" + after);
  }

  /** Unless the table has a header of its own, comments of its width are a part of it. */
  private TableLayout takeInComments(CsvHead head, TableLayout below) throws IOException {
    List<String> comments = head.comments();
    if (below.header() == Header.EVIDENT || comments.isEmpty() || !head.hasContent()) {
      return below;
    }
    int width = below.names().size();
    int start = comments.size();
    while (start > 0
        && width > 1
        && !isSetOff(comments.get(start - 1))
        && head.cellsOf(comments.get(start - 1), dialect).size() == width) {
      start--;
    }
    if (start < comments.size()) {
      TableLayout whole = LayoutFinder.find(sample(head, start), options, dialect.isSpaces());
      return whole.renamed(whole.header(), withoutMark(whole.names()));
    }
    // In "% share,name" and "# of cases,name", the mark is a part of the name.
    String mark = dialect.isSpaces() ? "^\\s*[#%/]+" : "^\\s*+[#/]++(?! *of )";
    String last = comments.get(comments.size() - 1).replaceFirst(mark, "");
    List<String> names = head.cellsOf(last, isSnap(comments) ? CsvDialect.SPACES : dialect);
    boolean namesColumns =
        names.size() == width
            && width > 1
            && names.stream().allMatch(name -> name.chars().anyMatch(Character::isLetter))
            && names.stream().noneMatch(name -> name.endsWith(":"))
            && !Boolean.FALSE.equals(options.header());
    boolean lacksHeader =
        LayoutFinder.find(sample(head, start), LayoutOptions.GUESS, dialect.isSpaces()).header()
            == Header.NONE;
    if (namesColumns && lacksHeader) {
      return below.renamed(Header.IN_COMMENT, names);
    }
    // With only text below, either the comment or the first row may be the header.
    return namesColumns && options.header() == null
        ? below.renamed(Header.DOUBTFUL, below.names())
        : below;
  }

  private static List<String> withoutMark(List<String> names) {
    List<String> plain = new ArrayList<>(names);
    plain.set(0, names.get(0).replaceFirst("^#(?=\\p{L})", ""));
    return plain;
  }

  private static boolean isSnap(List<String> comments) {
    return comments.stream().anyMatch(comment -> SNAP_COMMENT.matcher(comment).find());
  }

  /** SNAP's own comments say so. Without them, two bare columns of whole numbers do. */
  private boolean looksLikeEdges(CsvHead head, RowSample sample, TableLayout found) {
    if (found.startsWithHeader() || found.names().size() < 2) {
      return false;
    }
    boolean pairs =
        (dialect.isSpaces() || dialect.delimiter().equals("\t"))
            && found.names().size() == 2
            && sample.from(0).stream()
                .flatMap(row -> row.texts().stream())
                .allMatch(CellText::isCount);
    boolean namedOtherwise =
        found.header() == Header.IN_COMMENT
            && head.comments().stream().noneMatch(comment -> GRAPH_WORD.matcher(comment).find());
    return isSnap(head.comments()) || (pairs && !namedOtherwise);
  }

  private TableLayout asEdges(TableLayout found) {
    if (found.names().size() < 2) {
      throw text.file()
          .error("line " + found.firstLine() + " has one cell, but an edge has two ends");
    }
    // Edge lists seldom have a header, so two words at the top are an edge between named nodes.
    boolean isEdge =
        options.header() == null && found.startsWithHeader() && found.header() != Header.EVIDENT;
    List<String> names =
        new ArrayList<>(isEdge ? Collections.nCopies(found.names().size(), "") : found.names());
    names.set(0, "src");
    names.set(1, "dst");
    return found.renamed(isEdge ? Header.NONE : found.header(), names);
  }

  @Override
  public TablePass open(ReadProgress progress, ReadReport report) throws IOException {
    long skipped = layout.firstLine() - 1;
    Reader rest = TextLines.after(skipped, text, progress).rest();
    CsvPieces rows = new CsvPieces(text.file(), rest, dialect, skipped);
    GridRows.Rules rules =
        isEdgeList
            ? GridRows.Rules.EDGES
            : dialect.quoting() ? GridRows.Rules.TEXT : GridRows.Rules.UNQUOTED_TEXT;
    return new GridRows(rows, layout, rules, report);
  }

  @Override
  public void describe(ReadReport report) {
    text.describe(report, isEdgeList ? "SNAP edge list" : "delimited text");
    report.found("separator", dialect.describe());
    layout.describe(report);
    if (!dialect.quoting()) {
      report.warn("its double quotes do not enclose whole cells, so all were kept as text");
    }
  }

  @Override
  public String delimiter() {
    return dialect.delimiter();
  }

  @Override
  public @Nullable FileTable withoutQuoting(ReadProgress progress) throws IOException {
    if (!mayHaveQuotesAsText) {
      return null;
    }
    CsvHead head = CsvHead.of(text, options.linesToSkip(), progress);
    return new DelimitedTable(text, saidToBeEdges, options, head, dialect.withoutQuoting());
  }
}
