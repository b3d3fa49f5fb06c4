package org.vicinity.adapter.type;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.rel.type.StructKind;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Calcite's types, adjusted so that no character, millisecond or fraction is lost unasked. */
public class VicinityTypeFactory extends JavaTypeFactoryImpl {
  public static final int MAX_DECIMAL_DIGITS = 38;

  /** A bare DECIMAL has no fraction in the standard, which would round users' values unasked. */
  public static final int BARE_DECIMAL_SCALE = 12;

  static final int DIGITS_OF_A_SECOND = 3;

  /** Calcite spells a type out in full, so {@code ROW(x, x)} doubles the text at each level. */
  private static final int MAX_TYPE_CHARACTERS = 4_000_000;

  private static final RelDataTypeSystem TYPE_SYSTEM = new TypeSystem();

  public VicinityTypeFactory() {
    super(TYPE_SYSTEM);
  }

  /** Whether a type is written as DECIMAL or NUMERIC, with no precision. */
  public static boolean isBareDecimal(SqlDataTypeSpec type) {
    return type.getTypeNameSpec() instanceof SqlBasicTypeNameSpec spec
        && spec.getTypeName().getSimple().equals("DECIMAL")
        && spec.getPrecision() < 0;
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  /** Calcite caps the precision but not the scale, and a cast computes ten to that power. */
  @Override
  public RelDataType createSqlType(SqlTypeName name, int precision, int scale) {
    if (name == SqlTypeName.DECIMAL && scale > Decimals.MAX_DIGITS) {
      throw new VicinityException(
          SqlState.NUMBER_OUT_OF_RANGE,
          "A DECIMAL may have at most %d places, but %d were asked for"
              .formatted(Decimals.MAX_DIGITS, scale));
    }
    return super.createSqlType(name, precision, scale);
  }

  /**
   * As in PostGIS, a geometry that is mixed with a geography becomes one. Decimals keep all their
   * places, which Calcite would drop to make room for a whole part that few values have.
   */
  @Override
  public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
    RelDataType common = super.leastRestrictive(types, rule);
    if (common != null && SqlTypeUtil.isDecimal(common)) {
      int places =
          types.stream()
              .filter(SqlTypeUtil::isDecimal)
              .mapToInt(RelDataType::getScale)
              .max()
              .orElse(0);
      return places <= common.getScale()
          ? common
          : createTypeWithNullability(
              createSqlType(SqlTypeName.DECIMAL, MAX_DECIMAL_DIGITS, places), common.isNullable());
    }
    return common != null
            && common.getSqlTypeName() == SqlTypeName.GEOMETRY
            && types.stream().anyMatch(GeographyType::is)
        ? GeographyType.of(common.isNullable())
        : common;
  }

  @Override
  protected RelDataType canonize(
      StructKind kind, List<String> names, List<RelDataType> types, boolean nullable) {
    long characters = 0;
    for (RelDataType type : types) {
      characters += type.getFullTypeString().length();
    }
    if (characters > MAX_TYPE_CHARACTERS) {
      throw new VicinityException(
          SqlState.LIMIT_EXCEEDED, "A row has too many fields, counting the nested ones");
    }
    return super.canonize(kind, names, types, nullable);
  }

  private static final class TypeSystem extends RelDataTypeSystemImpl {
    @Override
    public int getMaxPrecision(SqlTypeName type) {
      return switch (type) {
        case DECIMAL -> MAX_DECIMAL_DIGITS;
        case CHAR, VARCHAR, BINARY, VARBINARY -> Integer.MAX_VALUE;
        default -> super.getMaxPrecision(type);
      };
    }

    @Override
    public int getMaxScale(SqlTypeName type) {
      return type == SqlTypeName.DECIMAL ? MAX_DECIMAL_DIGITS : super.getMaxScale(type);
    }

    @Override
    public int getDefaultPrecision(SqlTypeName type) {
      return switch (type) {
        case TIME, TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> DIGITS_OF_A_SECOND;
        default -> super.getDefaultPrecision(type);
      };
    }

    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }

    /** Calcite would give a long product so many places that it has no room for a whole part. */
    @Override
    public @Nullable RelDataType deriveDecimalMultiplyType(
        RelDataTypeFactory factory, RelDataType left, RelDataType right) {
      RelDataType product = super.deriveDecimalMultiplyType(factory, left, right);
      int mostPlaces =
          Math.max(2 * BARE_DECIMAL_SCALE, Math.max(left.getScale(), right.getScale()));
      return product != null
              && left.getPrecision() + right.getPrecision() > MAX_DECIMAL_DIGITS
              && product.getScale() > mostPlaces
          ? factory.createSqlType(SqlTypeName.DECIMAL, MAX_DECIMAL_DIGITS, mostPlaces)
          : product;
    }

    /** Calcite would cut 2 / 3.0 to six places. */
    @Override
    public @Nullable RelDataType deriveDecimalDivideType(
        RelDataTypeFactory factory, RelDataType dividend, RelDataType divisor) {
      return super.deriveDecimalDivideType(factory, dividend, divisor) == null
          ? null
          : factory.createSqlType(SqlTypeName.DOUBLE);
    }

    @Override
    public RelDataType deriveSumType(RelDataTypeFactory factory, RelDataType argument) {
      return SqlTypeUtil.isIntType(argument)
          ? widened(factory, argument, SqlTypeName.BIGINT)
          : super.deriveSumType(factory, argument);
    }

    @Override
    public RelDataType deriveAvgAggType(RelDataTypeFactory factory, RelDataType argument) {
      return SqlTypeUtil.isNumeric(argument)
          ? widened(factory, argument, SqlTypeName.DOUBLE)
          : argument;
    }

    private static RelDataType widened(
        RelDataTypeFactory factory, RelDataType argument, SqlTypeName to) {
      return factory.createTypeWithNullability(factory.createSqlType(to), argument.isNullable());
    }
  }
}
