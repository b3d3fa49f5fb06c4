package org.vicinity.formats.wkt;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.OrdinateFormat;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;
import org.locationtech.jts.util.AssertionFailedException;

/**
 * Geometries as well-known text (WKT), such as {@code POINT (1 2)}, with every digit kept. PostGIS
 * extends it with a prefix, as in {@code SRID=4326;POINT (1 2)}.
 */
public final class WellKnownText {
  private static final List<String> KINDS =
      List.of("POINT", "LINESTRING", "POLYGON", "MULTI", "GEOMETRYCOLLECTION");

  private static final int MAX_NESTING = 100;

  private static final Pattern SRID = Pattern.compile("(?i)\\s*SRID=(\\d{1,9});");

  private WellKnownText() {}

  /** Reads WKT, with or without an SRID in front; empty if the text is anything else. */
  public static Optional<Geometry> read(String text) {
    Matcher srid = SRID.matcher(text);
    return srid.lookingAt()
        ? readWithSrid(text.substring(srid.end()), srid.group(1))
        : readPlain(text);
  }

  /** As {@link #read}, but refuses an SRID: for a caller that would have to drop it. */
  public static Optional<Geometry> readPlain(String text) {
    try {
      return Optional.ofNullable(new WKTReader().read(text));
    } catch (ParseException | IllegalArgumentException | AssertionFailedException e) {
      return Optional.empty();
    }
  }

  /**
   * Reads text that may well be no geometry, such as a cell of a file. Unlike {@link #read}, it
   * refuses {@code POINT (1 2) and more}, and takes any int for an SRID, such as old PostGIS's -1.
   */
  public static Optional<Geometry> readWhole(String text) {
    if (!hasShape(text)) {
      return Optional.empty();
    }
    int start = bodyStart(text);
    return start == 0
        ? readPlain(text)
        : readWithSrid(text.substring(start), text.substring("SRID=".length(), start - 1));
  }

  private static Optional<Geometry> readWithSrid(String body, String srid) {
    try {
      int number = Integer.parseInt(srid);
      Optional<Geometry> geometry = readPlain(body);
      geometry.ifPresent(found -> found.setSRID(number));
      return geometry;
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** Writes every digit, where JTS's own {@code toText} rounds to 16 decimals. */
  public static String write(Geometry geometry) {
    WKTWriter writer = new WKTWriter(3);
    writer.setPrecisionModel(new AllDigits());
    return writer.write(geometry);
  }

  /**
   * Whether the text has a keyword and then brackets that close at its very end. JTS would ignore
   * whatever follows them, and would recurse as deep as they go.
   */
  public static boolean hasShape(String text) {
    int start = bodyStart(text);
    if (KINDS.stream().noneMatch(kind -> hasAt(text, start, kind))) {
      return false;
    }
    int depth = 0;
    for (int i = start; i < text.length() && depth <= MAX_NESTING; i++) {
      if (text.charAt(i) == '(') {
        depth++;
      } else if (text.charAt(i) == ')' && --depth <= 0) {
        return depth == 0 && i == text.length() - 1;
      }
    }
    return depth == 0 && hasAt(text, text.length() - " EMPTY".length(), " EMPTY");
  }

  private static int bodyStart(String text) {
    return hasAt(text, 0, "SRID=") ? text.indexOf(';') + 1 : 0;
  }

  private static boolean hasAt(String text, int at, String word) {
    return text.regionMatches(true, at, word, 0, word.length());
  }

  private static final class AllDigits extends PrecisionModel {
    private static final long serialVersionUID = 1;

    @Override
    public int getMaximumSignificantDigits() {
      return OrdinateFormat.MAX_FRACTION_DIGITS;
    }
  }
}
