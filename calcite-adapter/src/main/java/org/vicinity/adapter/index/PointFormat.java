package org.vicinity.adapter.index;

import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.geometry.Metric;

/**
 * How a row holds a point: x and y, or one geometry; then the id, unless the row number serves;
 * then perhaps an attribute.
 *
 * @param idType null if ids are row numbers
 */
public record PointFormat(
    Metric metric, boolean geometry, @Nullable SqlTypeName idType, @Nullable Attribute attribute) {
  /** One more value of each point, such as its feature, named as the option that chooses it. */
  public record Attribute(String option, SqlTypeName type) {}

  public PointFormat withMetric(Metric other) {
    return new PointFormat(other, geometry, idType, attribute);
  }

  int idField() {
    return geometry ? 1 : 2;
  }

  int attributeField() {
    return idField() + (idType == null ? 0 : 1);
  }
}
