package org.vicinity.cli.output;

import java.util.Locale;

/** The ways to print a result. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  GEOJSON;

  /** The name as users type it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
