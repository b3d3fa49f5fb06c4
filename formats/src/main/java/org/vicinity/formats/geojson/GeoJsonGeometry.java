package org.vicinity.formats.geojson;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.CellText;

/**
 * A GeoJSON geometry, rewritten as WKT with every digit kept. Its members may come in any order.
 */
final class GeoJsonGeometry {
  private static final int INVALID = -1;
  private static final int EMPTY = 0;

  /** How many arrays each type has around a number. */
  private static final Map<String, Integer> DEPTHS =
      Map.of(
          "POINT", 1,
          "MULTIPOINT", 2,
          "LINESTRING", 2,
          "MULTILINESTRING", 3,
          "POLYGON", 3,
          "MULTIPOLYGON", 4);

  private final JsonTokens json;
  private final StringBuilder body = new StringBuilder();
  private final List<String> position = new ArrayList<>();
  private String type = "";
  private int depth = INVALID;
  private int positions;
  private boolean isValidCollection;

  GeoJsonGeometry(JsonTokens json) {
    this.json = json;
  }

  /** Reads the value that the parser is at, as another geometry. */
  GeoJsonGeometry readNested() throws IOException {
    GeoJsonGeometry shape = new GeoJsonGeometry(json);
    if (!json.isAt(JsonToken.START_OBJECT)) {
      json.skipValue();
      return shape;
    }
    for (String member = json.nextMember(); member != null; member = json.nextMember()) {
      shape.readMember(member);
    }
    return shape;
  }

  void readMember(String member) throws IOException {
    if (member.equals("type") && json.isAt(JsonToken.VALUE_STRING)) {
      type = json.text().toUpperCase(Locale.ROOT);
    } else if (member.equals("coordinates") && json.isAt(JsonToken.VALUE_NULL)) {
      depth = EMPTY;
    } else if (member.equals("coordinates") && json.isAt(JsonToken.START_ARRAY)) {
      depth = readArray();
    } else if (member.equals("geometries") && json.isAt(JsonToken.START_ARRAY)) {
      readCollection();
    } else {
      json.skipValue();
    }
  }

  /** Appends the array to the body, and returns its depth. */
  private int readArray() throws IOException {
    JsonToken token = json.next();
    if (token != JsonToken.START_ARRAY) {
      return token == JsonToken.END_ARRAY ? EMPTY : readPosition();
    }
    body.append('(');
    int inner = readArray();
    while (json.next() != JsonToken.END_ARRAY) {
      body.append(", ");
      if (!json.isAt(JsonToken.START_ARRAY)) {
        json.skipValue();
        inner = INVALID;
      } else if (readArray() != inner) {
        inner = INVALID;
      }
    }
    body.append(')');
    return inner > EMPTY ? inner + 1 : inner;
  }

  /** Keeps two or three numbers. Some programs write them as strings, or unknown ones as null. */
  private int readPosition() throws IOException {
    position.clear();
    int axis = 0;
    boolean unknown = false;
    do {
      String text = json.text();
      json.skipValue();
      unknown |= axis < 2 && CellText.meansNull(CellChars.of(text));
      if (axis++ == position.size() && axis <= 3 && json.isNumber(text)) {
        position.add(text);
      }
    } while (json.next() != JsonToken.END_ARRAY);
    positions++;
    body.append(String.join(" ", position));
    return position.size() >= 2 ? 1 : unknown ? EMPTY : INVALID;
  }

  private void readCollection() throws IOException {
    isValidCollection = true;
    List<String> members = new ArrayList<>();
    while (json.next() != JsonToken.END_ARRAY) {
      GeoJsonGeometry member = readNested();
      isValidCollection &= member.isValid();
      if (!member.isEmpty()) {
        members.add(member.wkt());
      }
    }
    depth = members.isEmpty() ? EMPTY : INVALID;
    body.append('(').append(String.join(", ", members)).append(')');
  }

  boolean isOfType(String name) {
    return type.equalsIgnoreCase(name);
  }

  boolean isValid() {
    if (isOfType("GeometryCollection")) {
      return isValidCollection;
    }
    Integer expected = DEPTHS.get(type);
    return expected != null && (depth == expected || depth == EMPTY);
  }

  boolean isEmpty() {
    return depth == EMPTY;
  }

  /** The numbers of a point, or of a multipoint with one member. Empty for any other shape. */
  List<String> onlyPosition() {
    return type.endsWith("POINT") && positions == 1 ? position : List.of();
  }

  String wkt() {
    return isOfType("Point") ? "POINT (" + body + ")" : type + " " + body;
  }
}
