package org.vicinity.formats.layout;

import java.util.List;
import org.vicinity.formats.io.LineNumbers;
import org.vicinity.formats.io.ReadReport;

/**
 * Where a table starts in its file, and how wide it is.
 *
 * @param firstLine the line of the header, or of the first row if there is no header
 * @param header how sure it is that the first line is a header
 * @param names a name for each column, which is empty where the file gives none
 * @param maxCells the most cells that a row may have; those beyond the names must be blank
 * @param titles the lines above the table that were taken for titles
 */
public record TableLayout(
    long firstLine, Header header, List<String> names, int maxCells, LineNumbers titles) {
  public enum Header {
    /** The first line is data. */
    NONE,
    /** The first line is data, but a comment above it names the columns. */
    IN_COMMENT,
    /** Words stand above columns of values. */
    EVIDENT,
    /** Nothing tells, and most tables have one. */
    ASSUMED,
    /** Some of the names look like the values below them. */
    DOUBTFUL
  }

  public boolean startsWithHeader() {
    return header != Header.NONE && header != Header.IN_COMMENT;
  }

  public TableLayout renamed(Header source, List<String> newNames) {
    return new TableLayout(firstLine, source, List.copyOf(newNames), maxCells, titles);
  }

  public void describe(ReadReport report) {
    report.found(
        "header",
        switch (header) {
          case NONE -> "none";
          case IN_COMMENT -> "in a comment";
          default -> report.place(firstLine);
        });
    if (firstLine > 1) {
      report.found("skipped lines", Long.toString(firstLine - 1));
    }
    if (!titles.isEmpty()) {
      report.warn(
          "skipped %s as a title above the header. To start elsewhere, set skip_rows"
              .formatted(report.places(titles)));
    }
    if (header == Header.DOUBTFUL) {
      report.warn(
          "took %s for the header, though it looks like data. Set header => TRUE or FALSE"
              .formatted(report.place(firstLine)));
    }
  }
}
