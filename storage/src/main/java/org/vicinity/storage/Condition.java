package org.vicinity.storage;

/**
 * A hint that a scan needs only the rows whose column compares so with a value of the column's
 * class. A scan returns every row that meets all its conditions, and may return others.
 */
public record Condition(int column, Comparison comparison, Object value) {
  /** How the column compares with the value. */
  public enum Comparison {
    EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL
  }
}
