package org.vicinity.formats;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.csv.CsvDialect;
import org.vicinity.formats.csv.DelimitedTable;
import org.vicinity.formats.geojson.GeoJsonRows;
import org.vicinity.formats.graph.GraphRows;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.rows.FileTable;
import org.vicinity.formats.text.BinaryFormats;
import org.vicinity.formats.text.TextFile;
import org.vicinity.formats.text.TextLines;
import org.vicinity.formats.xlsx.SheetTable;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The formats, and how a file's first bytes tell them apart. */
enum FileFormat {
  CSV("csv", "txt", "text", "delimited"),
  TSV("tsv"),
  XLSX("xlsx", "excel"),
  GEOJSON("geojson", "json"),
  SNAP("snap", "edges", "edgelist"),
  DIMACS("dimacs", "gr"),
  MATRIX_MARKET("mtx", "matrix_market", "matrixmarket");

  private static final Pattern JSON_START =
      Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+(\"[^\"]*+\"\\s*+:|})");
  private static final Pattern MARKUP_START =
      Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html|kml|gpx)");
  private static final Pattern DIMACS_PROBLEM =
      Pattern.compile("p\\s+[a-z][a-z\\s]*+\\d+(\\s+\\d+)?");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> names;

  FileFormat(String... names) {
    this.names = List.of(names);
  }

  static FileFormat named(String name) {
    for (FileFormat format : values()) {
      if (format.names.contains(name.toLowerCase(Locale.ROOT))) {
        return format;
      }
    }
    throw Arguments.refusal(
        "format",
        "'csv', 'tsv', 'xlsx', 'geojson', 'snap', 'dimacs' or 'mtx'",
        CellText.show(name));
  }

  static boolean isWorkbook(InputFile file, ReadOptions options) throws IOException {
    return options.format() != null
        ? named(options.format()) == XLSX
        : !file.isGzipped() && file.head().startsWith(BinaryFormats.ZIP);
  }

  /** Settles the format and the layout of a text file. */
  static FileTable tableOf(TextFile text, ReadOptions options, ReadProgress progress)
      throws IOException {
    FileFormat format = options.format() == null ? null : named(options.format());
    if (format == null && options.delimiter() == null) {
      format = recognise(text, options, progress);
    }
    if (format == GEOJSON || format == DIMACS || format == MATRIX_MARKET) {
      format.refuse(options.delimiter(), "delimiter");
      format.refuse(options.header(), "header");
      long skipped = options.layoutOptions().linesToSkip();
      return switch (format) {
        case DIMACS -> GraphRows.dimacs(text, skipped, progress);
        case MATRIX_MARKET -> GraphRows.matrixMarket(text, skipped, progress);
        default -> GeoJsonRows.table(text, skipped);
      };
    }
    CsvDialect dialect = format == TSV ? CsvDialect.TAB : null;
    if (options.delimiter() != null) {
      dialect = CsvDialect.named(options.delimiter());
    }
    Boolean isEdgeList = format == null ? null : format == SNAP;
    return DelimitedTable.of(text, dialect, isEdgeList, options.layoutOptions(), progress);
  }

  /** Settles the sheet and the layout of a workbook. */
  static FileTable sheetOf(InputFile file, ReadOptions options, ReadProgress progress)
      throws IOException {
    XLSX.refuse(options.delimiter(), "delimiter");
    XLSX.refuse(options.encoding(), "encoding");
    return SheetTable.of(file, options.layoutOptions(), progress);
  }

  /** Refuses an option that was given but means nothing in this format. */
  private void refuse(@Nullable Object value, String option) {
    if (value != null) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "Argument %s does not apply to a file in the format '%s'"
              .formatted(option, names.get(0)));
    }
  }

  /** Goes by content, since names mislead. Returns null for any kind of delimited text. */
  private static @Nullable FileFormat recognise(
      TextFile text, ReadOptions options, ReadProgress progress) throws IOException {
    String start = TextLines.start(text, options.layoutOptions().linesToSkip(), progress);
    if (JSON_START.matcher(start).lookingAt()) {
      return GEOJSON;
    }
    if (MARKUP_START.matcher(start).lookingAt()) {
      throw text.file().error("it is XML or HTML. Export it as CSV or GeoJSON");
    }
    if (start.matches("(?is)\\s*+%%?MatrixMarket.*")) {
      return MATRIX_MARKET;
    }
    String firstStatement =
        start
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("c"))
            .findFirst()
            .orElse("");
    if (DIMACS_PROBLEM.matcher(firstStatement).matches()) {
      return DIMACS;
    }
    return switch (text.file().extension()) {
      case "geojson" -> GEOJSON;
      case "gr" -> DIMACS;
      case "mtx" -> MATRIX_MARKET;
      case "edges", "edgelist" -> SNAP;
      default -> null;
    };
  }
}
