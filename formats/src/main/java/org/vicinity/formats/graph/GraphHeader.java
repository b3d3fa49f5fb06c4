package org.vicinity.formats.graph;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRowStream;

/**
 * What the top of a DIMACS or Matrix Market file declares.
 *
 * @param line the header's last line
 * @param tag the word that starts each entry, if any
 * @param sources the highest node number in the first column
 * @param targets the highest in the second
 * @param direction how the edges are meant, for the user
 */
record GraphHeader(
    long line,
    char commentMark,
    String tag,
    List<String> columns,
    long sources,
    long targets,
    long entries,
    String direction) {
  private static final List<String> PLAIN = List.of("src", "dst");
  private static final List<String> WEIGHTED = List.of("src", "dst", "weight");
  private static final List<String> POSITIONS = List.of("id", "x", "y");
  private static final String DIRECTED = "directed";
  private static final String UNDIRECTED = "undirected, each listed once";

  private static final Pattern EDGES =
      Pattern.compile("p (sp|edges?|col|tw) (\\d{1,18}) (\\d{1,18})");
  private static final Pattern COORDINATES = Pattern.compile("p aux sp co (\\d{1,18})");
  private static final Pattern BANNER =
      Pattern.compile(
          "%%?matrixmarket matrix coordinate (real|double|integer|pattern) (general|symmetric)");
  private static final Pattern SIZES = Pattern.compile("(\\d{1,18}) (\\d{1,18}) (\\d{1,18})");

  static GraphHeader ofDimacs(InputFile file, TextRowStream top) throws IOException {
    TextRow problem = firstStatement(file, top, 'c', "problem line");
    Matcher positions = COORDINATES.matcher(words(problem));
    if (positions.matches()) {
      long nodes = Long.parseLong(positions.group(1));
      return new GraphHeader(problem.line(), 'c', "v", POSITIONS, nodes, nodes, nodes, "");
    }
    Matcher sizes = expect(file, problem, EDGES, "a DIMACS problem line such as 'p sp NODES ARCS'");
    boolean arcs = sizes.group(1).equals("sp");
    long nodes = Long.parseLong(sizes.group(2));
    return new GraphHeader(
        problem.line(),
        'c',
        arcs ? "a" : sizes.group(1).equals("tw") ? "" : "e",
        arcs ? WEIGHTED : PLAIN,
        nodes,
        nodes,
        Long.parseLong(sizes.group(3)),
        arcs ? DIRECTED : UNDIRECTED);
  }

  static GraphHeader ofMatrixMarket(InputFile file, TextRowStream top) throws IOException {
    Matcher banner =
        expect(
            file,
            firstStatement(file, top, ' ', "Matrix Market banner"),
            BANNER,
            "'%%MatrixMarket matrix coordinate', then real, integer or pattern, then general or"
                + " symmetric");
    TextRow sizeLine = firstStatement(file, top, '%', "line of sizes");
    Matcher sizes = expect(file, sizeLine, SIZES, "the numbers of rows, columns and entries");
    return new GraphHeader(
        sizeLine.line(),
        '%',
        "",
        banner.group(1).equals("pattern") ? PLAIN : WEIGHTED,
        Long.parseLong(sizes.group(1)),
        Long.parseLong(sizes.group(2)),
        Long.parseLong(sizes.group(3)),
        banner.group(2).equals("general") ? DIRECTED : UNDIRECTED);
  }

  private static TextRow firstStatement(
      InputFile file, TextRowStream top, char commentMark, String wanted) throws IOException {
    for (TextRow row = top.next(); row != null; row = top.next()) {
      if (row.text(0).charAt(0) != commentMark) {
        return row;
      }
    }
    throw file.error("it has no " + wanted);
  }

  private static Matcher expect(InputFile file, TextRow row, Pattern pattern, String expected) {
    Matcher matcher = pattern.matcher(words(row));
    if (!matcher.matches()) {
      throw file.error(
          "line %s must be %s, but is %s"
              .formatted(row.line(), expected, CellText.show(String.join(" ", row.texts()))));
    }
    return matcher;
  }

  private static String words(TextRow row) {
    return String.join(" ", row.texts()).toLowerCase(Locale.ROOT);
  }

  /** How many of the first columns hold node numbers. */
  int nodeColumns() {
    return columns.equals(POSITIONS) ? 1 : 2;
  }
}
