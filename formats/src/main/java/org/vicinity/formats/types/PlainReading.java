package org.vicinity.formats.types;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.rows.FileType;
import org.vicinity.formats.rows.TextRow.Form;
import org.vicinity.formats.wkt.WellKnownText;

/** A reading that needs only a parser: booleans, times of day and geometries. */
public final class PlainReading extends ColumnReading {
  private final FileType type;
  private final String noun;
  private final Supplier<CellParser> parsers;
  private final CellParser trial;

  private PlainReading(FileType type, String noun, Supplier<CellParser> parsers) {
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
        () -> (text, form) -> WellKnownText.readWhole(text).orElse(null));
  }

  static ColumnReading inPattern(DatePattern pattern) {
    return new PlainReading(pattern.type(), "dates", () -> (text, form) -> pattern.parse(text));
  }

  public static @Nullable Boolean parseBoolean(String text, Form form) {
    if (form == Form.STRING) {
      return null;
    }
    boolean isTrue = text.equalsIgnoreCase("true");
    return (isTrue || text.equalsIgnoreCase("false")) ? isTrue : null;
  }

  @Override
  boolean accept(String text, Form form, long line) {
    return trial.parse(text, form) != null;
  }

  @Override
  FileType type() {
    return type;
  }

  @Override
  CellParser newParser() {
    return parsers.get();
  }

  @Override
  String noun() {
    return noun;
  }
}
