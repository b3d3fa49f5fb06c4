package org.vicinity.engine.parser;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.SpatialType;

/** A spatial type, as a cast or a column's definition writes it. */
public final class SpatialTypeSpec extends SqlTypeNameSpec {
  private final SpatialType type;

  public SpatialTypeSpec(SpatialType type, SqlParserPos position) {
    super(new SqlIdentifier(type.name(), position), position);
    this.type = type;
  }

  public static SpatialTypeSpec of(
      boolean geography, @Nullable SqlIdentifier shape, int srid, SqlParserPos position) {
    SpatialType bare = geography ? SpatialType.GEOGRAPHY : SpatialType.GEOMETRY;
    return new SpatialTypeSpec(
        shape == null ? bare : SpatialType.declared(geography, shape.getSimple(), srid), position);
  }

  public SpatialType type() {
    return type;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator) {
    return Columns.typeOf(type.column("", false), validator.getTypeFactory());
  }

  @Override
  public void unparse(SqlWriter writer, int leftPrecedence, int rightPrecedence) {
    writer.keyword(type.toString());
  }

  @Override
  public boolean equalsDeep(SqlTypeNameSpec other, Litmus litmus) {
    return litmus.check(
        other instanceof SpatialTypeSpec spec && type.equals(spec.type), "{} != {}", this, other);
  }
}
