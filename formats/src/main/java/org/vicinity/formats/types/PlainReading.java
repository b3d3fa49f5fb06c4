package org.vicinity.formats.types;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellChars;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.wkt.WellKnownText;

/** A reading that needs only a parser: booleans, times of day and geometries. */
public final class PlainReading extends ColumnReading {
  /** Returns the value of trimmed text, or null if it has none. For one thread. */
  private interface ValueParser {
    @Nullable Object parse(CellChars text, Form form);
  }

  private final FileType type;
  private final String noun;
  private final Supplier<ValueParser> parsers;
  private final ValueParser trial;

  private PlainReading(FileType type, String noun, Supplier<ValueParser> parsers) {
    this.type = type;
    this.noun = noun;
    this.parsers = parsers;
    this.trial = parsers.get();
  }

  static ColumnReading booleans() {
    return new PlainReading(FileType.BOOLEAN, "true and false", () -> PlainReading::parseBoolean);
  }

  static ColumnReading times() {
    return new PlainReading(
        FileType.TIME,
        "times",
        () -> {
          DateScanner scanner = new DateScanner();
          return (text, form) -> scanner.scanTime(text) ? scanner.millisOfDay() : null;
        });
  }

  static ColumnReading geometries() {
    return new PlainReading(
        FileType.GEOMETRY,
        "geometries",
        () -> (text, form) -> WellKnownText.readWhole(text.toString()).orElse(null));
  }

  static ColumnReading inPattern(DatePattern pattern) {
    return new PlainReading(
        pattern.type(), "dates", () -> (text, form) -> pattern.parse(text.toString()));
  }

  public static @Nullable Boolean parseBoolean(CellChars text, Form form) {
    if (form == Form.STRING) {
      return null;
    }
    boolean isTrue = text.spells("true");
    return (isTrue || text.spells("false")) ? isTrue : null;
  }

  @Override
  boolean accept(CellChars text, Form form, long line) {
    return trial.parse(text, form) != null;
  }

  @Override
  void appendNotes(ColumnReading next) {}

  @Override
  FileType type() {
    return type;
  }

  @Override
  CellParser newParser() {
    ValueParser parser = parsers.get();
    return (text, form, values) -> {
      Object value = parser.parse(text, form);
      if (value != null) {
        values.add(value);
      }
      return value != null;
    };
  }

  @Override
  String noun() {
    return noun;
  }
}
