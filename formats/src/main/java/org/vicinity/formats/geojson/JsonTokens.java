package org.vicinity.formats.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.ReadLimits;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.rows.TextRow;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.text.TextFile;
import org.vicinity.formats.text.TextLines;
import org.vicinity.formats.types.NumberScanner;
import org.vicinity.udf.VicinityException;

/** Jackson's stream of tokens, within our limits and with our messages. */
final class JsonTokens implements Closeable {
  private static final int NAME_CHARS = 1024;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN.
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(ReadLimits.NESTING)
                  .maxStringLength(ReadLimits.ROW_CHARS)
                  .maxNameLength(NAME_CHARS)
                  .build())
          .build();

  private final InputFile file;
  private final JsonParser parser;
  private final long linesBefore;
  private final NumberScanner numbers = new NumberScanner();
  private String rowPlace = "";
  private long rowChars;

  private JsonTokens(InputFile file, JsonParser parser, long linesBefore) {
    this.file = file;
    this.parser = parser;
    this.linesBefore = linesBefore;
  }

  static JsonTokens open(TextFile text, long skippedLines, ReadProgress progress)
      throws IOException {
    Reader rest = TextLines.after(skippedLines, text, progress).rest();
    return new JsonTokens(text.file(), FACTORY.createParser(rest), skippedLines);
  }

  /** Starts to count the text that is kept for one row. */
  void startRow(String place) {
    rowPlace = place;
    rowChars = 0;
  }

  /** Returns the next token, or null after the last value. Any other end is an exception. */
  @Nullable JsonToken next() throws IOException {
    return parser.nextToken();
  }

  /** Moves to the value of the object's next member and returns its name, or null at its end. */
  @Nullable String nextMember() throws IOException {
    String name = parser.nextFieldName();
    if (name != null) {
      parser.nextToken();
    }
    return name;
  }

  boolean isAt(JsonToken token) {
    return parser.hasToken(token);
  }

  String text() throws IOException {
    String text = parser.getText();
    rowChars += text.length() + 1;
    if (rowChars > ReadLimits.ROW_CHARS) {
      throw ReadLimits.rowTooLong(file, rowPlace);
    }
    return text;
  }

  /** Whether the text is a finite number in a form that Java and WKT both read. */
  boolean isNumber(String text) {
    return !text.isEmpty()
        && text.chars().allMatch(c -> CellText.isDigit((char) c) || "+-.eE".indexOf(c) >= 0)
        && numbers.scan(CellChars.of(text), '.');
  }

  void skipValue() throws IOException {
    parser.skipChildren();
  }

  /** Puts the current value in a cell. An array or an object goes in as JSON. */
  void copyValue(TextRow row, int cell) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isStructStart()) {
      row.set(cell, structure(), Form.STRING);
    } else if (token == JsonToken.VALUE_STRING) {
      row.set(cell, text(), Form.STRING);
    } else if (token == JsonToken.VALUE_NULL || parser.getText().equals("NaN")) {
      row.set(cell, "", Form.BARE);
    } else {
      row.set(cell, text(), token.isNumeric() ? Form.NUMBER : Form.BARE);
    }
  }

  private String structure() throws IOException {
    StringWriter copy = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(copy)) {
      do {
        String text = text();
        if (parser.currentToken().isNumeric()) {
          out.writeNumber(text);
        } else {
          out.copyCurrentEvent(parser);
        }
      } while (!out.getOutputContext().inRoot() && next() != null);
    }
    return copy.toString();
  }

  /** Passes over the current value, and returns the last scalar in it under one of the names. */
  @Nullable String findText(String... names) throws IOException {
    String found = null;
    for (int depth = parser.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
      JsonToken token = parser.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (token.isScalarValue() && Arrays.asList(names).contains(parser.currentName())) {
        found = parser.getText();
      }
    }
    return found;
  }

  VicinityException explain(JsonProcessingException e) {
    JsonLocation at = e.getLocation() != null ? e.getLocation() : parser.currentLocation();
    String place = "line " + (linesBefore + at.getLineNr()) + ", column " + at.getColumnNr();
    // Jackson goes on to advise the programmer, in brackets or after a colon.
    String fault =
        e.getOriginalMessage().replaceFirst("(?s)(, from `|: | \\(for | \\(start).*", "");
    if (e instanceof StreamConstraintsException) {
      return file.beyondLimit("the JSON at " + place + " is beyond a limit: " + fault + ")");
    }
    return file.error("the JSON is broken at " + place + ": " + CellText.printable(fault, 120));
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
