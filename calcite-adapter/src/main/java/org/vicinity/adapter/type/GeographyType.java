package org.vicinity.adapter.type;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.sql.type.BasicSqlType;
import org.apache.calcite.sql.type.SqlTypeName;

/** To Calcite a GEOMETRY like any other, but its values lie on the sphere. */
public final class GeographyType extends BasicSqlType {
  private static final GeographyType NOT_NULL = new GeographyType(false);
  private static final GeographyType NULLABLE = new GeographyType(true);

  private GeographyType(boolean nullable) {
    super(RelDataTypeSystem.DEFAULT, SqlTypeName.GEOMETRY, nullable);
    computeDigest();
  }

  public static RelDataType of(boolean nullable) {
    return nullable ? NULLABLE : NOT_NULL;
  }

  public static boolean is(RelDataType type) {
    return type instanceof GeographyType;
  }

  @Override
  public BasicSqlType createWithNullability(boolean nullable) {
    return nullable ? NULLABLE : NOT_NULL;
  }

  @Override
  protected void generateTypeString(StringBuilder text, boolean withDetail) {
    text.append("GEOGRAPHY");
  }
}
