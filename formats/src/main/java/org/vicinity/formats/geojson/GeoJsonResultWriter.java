package org.vicinity.formats.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vicinity.formats.json.JsonArrayOutput;
import org.vicinity.formats.rows.OutputColumn;
import org.vicinity.formats.rows.ResultWriter;

/**
 * An RFC 7946 feature collection, with a feature for each row. JTS's own writer is not used, since
 * it rounds coordinates.
 */
public final class GeoJsonResultWriter implements ResultWriter {
  private final GeometryColumns shapes;
  private final JsonArrayOutput rows;

  public GeoJsonResultWriter(List<OutputColumn> columns, Writer out) throws IOException {
    shapes = new GeometryColumns(columns);
    List<OutputColumn> properties =
        columns.stream().filter(column -> !shapes.replaces(column)).toList();
    rows = new JsonArrayOutput(properties, out, "{\"type\":\"FeatureCollection\",\"features\":");
  }

  @Override
  public void write(@Nullable String[] row) throws IOException {
    Geometry shape = shapes.of(row);
    JsonGenerator json = rows.nextElement();
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeFieldName("geometry");
    if (shape == null || shape.isEmpty()) {
      json.writeNull();
    } else {
      writeGeometry(shape, json);
    }
    json.writeFieldName("properties");
    rows.writeObject(row);
    json.writeEndObject();
  }

  @Override
  public void finish() throws IOException {
    rows.finish("}");
  }

  private static void writeGeometry(Geometry shape, JsonGenerator json) throws IOException {
    String type =
        shape instanceof LineString ? Geometry.TYPENAME_LINESTRING : shape.getGeometryType();
    json.writeStartObject();
    json.writeStringField("type", type);
    if (type.equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      json.writeArrayFieldStart("geometries");
      for (int i = 0; i < shape.getNumGeometries(); i++) {
        writeGeometry(shape.getGeometryN(i), json);
      }
      json.writeEndArray();
    } else {
      json.writeFieldName("coordinates");
      writeCoordinates(shape, json);
    }
    json.writeEndObject();
  }

  private static void writeCoordinates(Geometry shape, JsonGenerator json) throws IOException {
    json.writeStartArray();
    if (shape instanceof Point || shape.isEmpty()) {
      for (Coordinate position : shape.getCoordinates()) {
        writeNumbers(position, json);
      }
    } else if (shape instanceof LineString) {
      for (Coordinate position : shape.getCoordinates()) {
        json.writeStartArray();
        writeNumbers(position, json);
        json.writeEndArray();
      }
    } else if (shape instanceof Polygon polygon) {
      writeCoordinates(wound(polygon.getExteriorRing(), true), json);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        writeCoordinates(wound(polygon.getInteriorRingN(i), false), json);
      }
    } else {
      for (int i = 0; i < shape.getNumGeometries(); i++) {
        writeCoordinates(shape.getGeometryN(i), json);
      }
    }
    json.writeEndArray();
  }

  private static void writeNumbers(Coordinate position, JsonGenerator json) throws IOException {
    json.writeNumber(position.getX());
    json.writeNumber(position.getY());
    if (Double.isFinite(position.getZ())) {
      json.writeNumber(position.getZ());
    }
  }

  /** The standard wants outer rings anticlockwise, and holes clockwise. */
  private static LineString wound(LineString ring, boolean anticlockwise) {
    return Orientation.isCCW(ring.getCoordinateSequence()) == anticlockwise ? ring : ring.reverse();
  }
}
