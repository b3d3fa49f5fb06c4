package org.vicinity.adapter.runtime;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.OrdinateFormat;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;

/** Geometries as text, with every digit kept. */
public final class WellKnownText {
  private static final Pattern SRID = Pattern.compile("(?i)\\s*SRID=(\\d{1,9});");

  private WellKnownText() {}

  /** Reads WKT, or PostGIS's form with an SRID in front; empty if the text is neither. */
  public static Optional<Geometry> read(String text) {
    Matcher srid = SRID.matcher(text);
    boolean hasSrid = srid.lookingAt();
    try {
      Geometry geometry = new WKTReader().read(hasSrid ? text.substring(srid.end()) : text);
      if (geometry != null && hasSrid) {
        geometry.setSRID(Integer.parseInt(srid.group(1)));
      }
      return Optional.ofNullable(geometry);
    } catch (ParseException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** JTS's own {@code toText} rounds to 16 decimals. */
  static String write(Geometry geometry) {
    WKTWriter writer = new WKTWriter(3);
    writer.setPrecisionModel(new AllDigits());
    return writer.write(geometry);
  }

  private static final class AllDigits extends org.locationtech.jts.geom.PrecisionModel {
    private static final long serialVersionUID = 1;

    @Override
    public int getMaximumSignificantDigits() {
      return OrdinateFormat.MAX_FRACTION_DIGITS;
    }
  }
}
