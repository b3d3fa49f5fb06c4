package org.vicinity.adapter.files;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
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

  private static final String ZIP = "PK\3\4";

  /** The first bytes of formats that people may try, with what to do about each. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\u00D0\u00CF\u0011\u00E0",
          "an old or encrypted Excel workbook. Save it as xlsx without a password, or as CSV",
          "PAR1\u0015",
          "a Parquet file. Export it as CSV",
          "SQLite format 3\0",
          "a GeoPackage or SQLite database. Export it as GeoJSON or CSV",
          "\0\0'\n",
          "a shapefile. Export it as GeoJSON or CSV",
          "%PDF-",
          "a PDF document, not a table",
          "BZh91AY",
          "compressed with bzip2. Unpack it first",
          "\u00FD7zXZ",
          "compressed with xz. Unpack it first",
          "(\u00B5/\u00FD",
          "compressed with zstd. Unpack it first",
          ZIP,
          "a zip archive. Unpack it first");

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
        "format", "'csv', 'tsv', 'xlsx', 'geojson', 'snap', 'dimacs' or 'mtx'", Cells.show(name));
  }

  static boolean isWorkbook(InputFile file, ReadOptions options) throws IOException {
    return options.format() != null
        ? named(options.format()) == XLSX
        : !file.isGzipped() && file.head().startsWith(ZIP);
  }

  static void refuseBinary(InputFile file, String head) {
    FOREIGN.forEach(
        (magic, what) -> {
          if (head.startsWith(magic)) {
            throw file.error("it is " + what);
          }
        });
    if (head.startsWith("ustar", 257)) {
      throw file.error("it is a tar archive. Unpack it first");
    }
    // Padding with NUL, colour codes and the ASCII separators all occur in text.
    long controls = head.chars().filter(c -> c > 0 && c < 0x1A && (c < '\t' || c > '\r')).count();
    if (controls > 2 && controls > head.length() / 25 && head.indexOf(0) >= 0) {
      throw file.error("it is not text, xlsx or gzip. Export it as CSV or GeoJSON");
    }
  }

  /** Settles the format and the layout of a text file. */
  static Table tableOf(TextFile text, ReadOptions options, ReadProgress progress)
      throws IOException {
    FileFormat format = options.format() == null ? null : named(options.format());
    if (format == null && options.delimiter() == null) {
      format = recognise(text, options, progress);
    }
    if (format == GEOJSON || format == DIMACS || format == MATRIX_MARKET) {
      format.refuse(options.delimiter(), "delimiter");
      format.refuse(options.header(), "header");
      return format == GEOJSON
          ? GeoJsonRows.table(text, options.linesToSkip())
          : GraphRows.table(text, format, options.linesToSkip(), progress);
    }
    return DelimitedTable.of(text, format, options, progress);
  }

  /** Refuses an option that was given but means nothing in this format. */
  void refuse(@Nullable Object value, String option) {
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
    String start = TextLines.start(text, options.linesToSkip(), progress);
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
