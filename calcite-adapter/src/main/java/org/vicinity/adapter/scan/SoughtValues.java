package org.vicinity.adapter.scan;

import java.util.List;

/** A hint that a reader needs only the rows with one of these values, none NULL, in a column. */
public record SoughtValues(int column, List<Object> values) {
  public SoughtValues inColumn(int other) {
    return new SoughtValues(other, values);
  }
}
