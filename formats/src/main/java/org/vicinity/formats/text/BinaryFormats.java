package org.vicinity.formats.text;

import java.util.Map;
import org.vicinity.formats.io.InputFile;

/** Tells by their first bytes the files that are not text, and says what to do with each. */
public final class BinaryFormats {
  /** The first bytes of a zip archive, and so of an xlsx workbook. */
  public static final String ZIP = "PK\3\4";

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

  private BinaryFormats() {}

  static void refuse(InputFile file, String head) {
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
}
