package org.vicinity.formats.rows;

/**
 * A column of a result that is being written. Its values arrive as text.
 *
 * @param index where its value is in a row, counted from 0
 */
public record OutputColumn(int index, String name, ValueKind kind) {
  /** All that a writer needs to know of a column's type. */
  public enum ValueKind {
    NUMBER,
    BOOLEAN,
    /** Well-known text. */
    GEOMETRY,
    TEXT
  }

  public boolean isNumber() {
    return kind == ValueKind.NUMBER;
  }

  public boolean isBoolean() {
    return kind == ValueKind.BOOLEAN;
  }

  public boolean isGeometry() {
    return kind == ValueKind.GEOMETRY;
  }
}
