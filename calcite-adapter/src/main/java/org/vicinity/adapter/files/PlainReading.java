package org.vicinity.adapter.files;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.files.Row.Form;

/** A reading that needs only a parser: booleans, times of day and geometries. */
final class PlainReading extends Reading {
  private final FileType type;
  private final String noun;
  private final Supplier<Parser> parsers;
  private final Parser trial;

  private PlainReading(FileType type, String noun, Supplier<Parser> parsers) {
    this.type = type;
    this.noun = noun;
    this.parsers = parsers;
    this.trial = parsers.get();
  }

  static Reading booleans() {
    return new PlainReading(FileType.BOOLEAN, "true and false", () -> PlainReading::parseBoolean);
  }

  static Reading times() {
    return new PlainReading(
        FileType.TIME,
        "times",
        () -> {
          DateScanner scanner = new DateScanner();
          return (text, form) -> scanner.scanTime(text) ? scanner.millisOfDay() : null;
        });
  }

  static Reading geometries() {
    return new PlainReading(FileType.GEOMETRY, "geometries", () -> (text, form) -> Wkt.parse(text));
  }

  static Reading inPattern(DatePattern pattern) {
    return new PlainReading(pattern.type(), "dates", () -> (text, form) -> pattern.parse(text));
  }

  static @Nullable Boolean parseBoolean(String text, Form form) {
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
  Parser newParser() {
    return parsers.get();
  }

  @Override
  String noun() {
    return noun;
  }
}
