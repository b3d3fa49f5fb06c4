package org.vicinity.formats;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.vicinity.formats.csv.CsvResultWriter;
import org.vicinity.formats.geojson.GeoJsonResultWriter;
import org.vicinity.formats.json.JsonResultWriter;
import org.vicinity.formats.rows.OutputColumn;
import org.vicinity.formats.rows.ResultWriter;

/** Starts to write a result in one of the formats. Each writer streams its rows. */
public final class ResultWriters {
  private ResultWriters() {}

  /**
   * CSV with a header.
   *
   * @param raw whether to leave text that a spreadsheet would run as a formula as it is
   */
  public static ResultWriter csv(List<OutputColumn> columns, Writer out, boolean raw) {
    return new CsvResultWriter(columns, out, raw);
  }

  /** A JSON array with an object for each row. */
  public static ResultWriter json(List<OutputColumn> columns, Writer out) throws IOException {
    return new JsonResultWriter(columns, out);
  }

  /** A feature collection. The columns must include a geometry or a pair of coordinates. */
  public static ResultWriter geoJson(List<OutputColumn> columns, Writer out) throws IOException {
    return new GeoJsonResultWriter(columns, out);
  }
}
