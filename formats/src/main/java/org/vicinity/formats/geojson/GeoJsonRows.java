package org.vicinity.formats.geojson;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.LineNumbers;
import org.vicinity.formats.io.ReadLimits;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.io.ReadReport;
import org.vicinity.formats.rows.FileTable;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.rows.TablePass;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.text.TextFile;

/**
 * Streams GeoJSON, a feature at a time: a collection, an array of features, or one after another.
 *
 * <p>A property gets its cell when first met, so every pass numbers them alike.
 */
public final class GeoJsonRows implements TablePass {
  private static final int ID = 0;
  private static final int X = 1;
  private static final int Y = 2;
  private static final int Z = 3;
  private static final int GEOMETRY = 4;
  private static final int FIRST_PROPERTY = 5;

  /** Longitude and latitude on some datum. EPSG numbers most of those from 4000 to 4999. */
  private static final Pattern GEOGRAPHIC =
      Pattern.compile("(?is).*(CRS:?(84|83|27)h?|\\D(4\\d\\d\\d|6318|6668|7844))");

  private final InputFile file;
  private final JsonTokens json;
  private final ReadReport report;
  private final TextRow row = new TextRow();
  private final Map<String, Integer> propertyCells = new LinkedHashMap<>();
  private final LineNumbers otherShapes = new LineNumbers();
  private boolean inArray;
  private boolean inCollection;
  private long features;
  private @Nullable String crs;
  private boolean withinDegrees = true;

  private GeoJsonRows(InputFile file, JsonTokens json, ReadReport report) {
    this.file = file;
    this.json = json;
    this.report = report;
  }

  public static FileTable table(TextFile text, long skippedLines) {
    return new FileTable() {
      @Override
      public TablePass open(ReadProgress progress, ReadReport report) throws IOException {
        return new GeoJsonRows(text.file(), JsonTokens.open(text, skippedLines, progress), report);
      }

      @Override
      public void describe(ReadReport report) {
        text.describe(report, "GeoJSON");
      }

      @Override
      public String rowNoun() {
        return "feature";
      }
    };
  }

  @Override
  public @Nullable TextRow next() throws IOException {
    try {
      for (JsonToken token = json.next(); token != null; token = json.next()) {
        if (token == JsonToken.START_ARRAY && !inArray) {
          inArray = true;
        } else if (token == JsonToken.END_ARRAY) {
          leaveArray();
        } else if (readFeature(token)) {
          return row;
        }
      }
      return null;
    } catch (JsonProcessingException e) {
      throw json.explain(e);
    }
  }

  private void leaveArray() throws IOException {
    inArray = false;
    if (inCollection) {
      inCollection = false;
      for (String member = json.nextMember(); member != null; member = json.nextMember()) {
        readOtherMember(member);
      }
    }
  }

  /** Returns whether the object gave a row. A collection gives none, and is left at its array. */
  private boolean readFeature(JsonToken first) throws IOException {
    row.start(features + 1);
    json.startRow(report.place(row.line()));
    int knownProperties = propertyCells.size();
    GeoJsonGeometry itself = new GeoJsonGeometry(json);
    GeoJsonGeometry geometry = null;
    boolean isFeature = false;
    if (first != JsonToken.START_OBJECT) {
      json.skipValue();
    } else {
      for (String member = json.nextMember(); member != null; member = json.nextMember()) {
        if (member.equals("features") && !inArray && json.isAt(JsonToken.START_ARRAY)) {
          forgetPropertiesAfter(knownProperties);
          inArray = true;
          inCollection = true;
          return false;
        }
        isFeature |= member.equals("geometry") || member.equals("properties");
        switch (member) {
          case "geometry" ->
              geometry = json.isAt(JsonToken.VALUE_NULL) ? null : itself.readNested();
          case "properties" -> readProperties();
          case "id" -> json.copyValue(row, ID);
          case "type", "coordinates", "geometries" -> itself.readMember(member);
          default -> readOtherMember(member);
        }
      }
    }
    features++;
    if (!isFeature && !itself.isOfType("Feature")) {
      if (!itself.isValid() && features == 1) {
        throw file.error(
            "it is JSON, but holds no GeoJSON feature collection, feature or geometry");
      }
      geometry = itself;
    }
    if (geometry != null && !geometry.isValid()) {
      forgetPropertiesAfter(knownProperties);
      report.badRow(row.line(), "has no valid GeoJSON geometry", "Mend it");
      return false;
    }
    if (geometry != null && !geometry.isEmpty()) {
      place(geometry);
    }
    return true;
  }

  private void forgetPropertiesAfter(int kept) {
    propertyCells.values().removeIf(cell -> cell >= FIRST_PROPERTY + kept);
  }

  private void readOtherMember(String member) throws IOException {
    if (member.equals("crs") && !inArray) {
      crs = json.findText("name", "code");
    } else {
      json.skipValue();
    }
  }

  private void readProperties() throws IOException {
    if (!json.isAt(JsonToken.START_OBJECT)) {
      json.skipValue();
      return;
    }
    for (String name = json.nextMember(); name != null; name = json.nextMember()) {
      Integer cell = propertyCells.get(name);
      if (cell == null) {
        cell = FIRST_PROPERTY + propertyCells.size();
        if (cell == ReadLimits.COLUMNS) {
          throw ReadLimits.tooManyColumns(
              file, "the collection, by " + report.place(row.line()) + ",");
        }
        propertyCells.put(name, cell);
      }
      json.copyValue(row, cell);
    }
  }

  private void place(GeoJsonGeometry geometry) {
    row.set(GEOMETRY, geometry.wkt(), Form.STRING);
    List<String> position = geometry.onlyPosition();
    if (position.isEmpty()) {
      otherShapes.add(row.line());
      return;
    }
    for (int axis = 0; axis < position.size(); axis++) {
      // The exponent makes the column DOUBLE even if every coordinate is whole.
      String number = position.get(axis);
      boolean whole = number.chars().allMatch(c -> c == '-' || CellText.isDigit((char) c));
      row.set(X + axis, whole ? number + "e0" : number, Form.NUMBER);
    }
    withinDegrees &=
        Math.abs(Double.parseDouble(position.get(0))) <= 360
            && Math.abs(Double.parseDouble(position.get(1))) <= 90;
  }

  @Override
  public List<Heading> finish(IntPredicate cellHasValues) {
    boolean degrees = crs == null || (withinDegrees && GEOGRAPHIC.matcher(" " + crs).matches());
    boolean hasPoints = cellHasValues.test(X);
    List<Heading> coordinates =
        hasPoints || (otherShapes.isEmpty() && propertyCells.isEmpty())
            ? List.of(
                new Heading(X, degrees ? "longitude" : "x", FileType.DOUBLE),
                new Heading(Y, degrees ? "latitude" : "y", FileType.DOUBLE))
            : List.of();

    List<Heading> headings = new ArrayList<>();
    if (cellHasValues.test(ID)) {
      boolean taken = propertyCells.keySet().stream().anyMatch("id"::equalsIgnoreCase);
      headings.add(new Heading(ID, taken ? "feature_id" : "id"));
    }
    propertyCells.forEach(
        (name, cell) -> {
          boolean taken =
              coordinates.stream().anyMatch(c -> c.name().equalsIgnoreCase(name.strip()));
          headings.add(new Heading(cell, taken ? name.strip() + "_2" : name));
        });
    headings.addAll(coordinates);
    if (cellHasValues.test(Z)) {
      headings.add(new Heading(Z, "z"));
    }
    if (!otherShapes.isEmpty()) {
      headings.add(new Heading(GEOMETRY, "geom"));
    }
    if (crs != null) {
      report.found("coordinate system", CellText.printable(crs, 100));
    }
    if (hasPoints && !otherShapes.isEmpty()) {
      report.warn(
          "the coordinates are NULL where the geometry is no point, in %s. See the column geom"
              .formatted(report.places(otherShapes)));
    }
    return headings;
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
