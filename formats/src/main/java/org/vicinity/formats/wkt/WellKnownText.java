package org.vicinity.formats.wkt;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.util.AssertionFailedException;

/** Recognises well-known text, as in "POINT (1 2)", also after PostGIS's "SRID=4326;". */
public final class WellKnownText {
  private static final List<String> KINDS =
      List.of("POINT", "LINESTRING", "POLYGON", "MULTI", "GEOMETRYCOLLECTION");

  private static final int MAX_NESTING = 100;

  private WellKnownText() {}

  /** Returns the geometry, or null if the text is anything else. */
  public static @Nullable Geometry parse(String text) {
    if (!hasShape(text)) {
      return null;
    }
    try {
      int start = bodyStart(text);
      Geometry geometry = new WKTReader().read(text.substring(start));
      if (start > 0) {
        geometry.setSRID(Integer.parseInt(text, "SRID=".length(), start - 1, 10));
      }
      return geometry;
    } catch (ParseException | IllegalArgumentException | AssertionFailedException e) {
      return null;
    }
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
}
