package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.SpatialType;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.parser.SpatialTypeSpec;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** PostGIS's other names for spatial functions, and the calls that mean something else there. */
final class SpatialSpellings {
  /** By name and arity. */
  private static final Map<String, String> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("GEOMETRYTYPE/1", "ST_GeometryType"),
          Map.entry("ST_FORCERHR/1", "ST_ForcePolygonCW"),
          Map.entry("ST_GEOMETRYFROMTEXT/1", "ST_GeomFromText"),
          Map.entry("ST_GEOMETRYFROMTEXT/2", "ST_GeomFromText"),
          Map.entry("ST_LENGTH2D/1", "ST_Length"),
          Map.entry("ST_MINIMUMBOUNDINGCIRCLE/1", "ST_BoundingCircle"),
          Map.entry("ST_NDIMS/1", "ST_CoordDim"),
          Map.entry("ST_ORIENTEDENVELOPE/1", "ST_MinimumRectangle"),
          Map.entry("ST_POINTS/1", "ST_ToMultiPoint"),
          Map.entry("ST_POINTZ/3", "ST_MakePoint"),
          Map.entry("ST_POLYGONFROMTEXT/1", "ST_PolyFromText"),
          Map.entry("ST_POLYGONFROMTEXT/2", "ST_PolyFromText"),
          Map.entry("ST_SEGMENTIZE/2", "ST_Densify"),
          Map.entry("ST_UNION/2", "ST_UnaryUnion"));

  /** What to write for those of PostGIS's functions that we have in another form. */
  private static final Map<String, String> ADVICE =
      Map.of(
          "ST_DUMP", "Join with ST_Explode: SELECT part.geom FROM t, ST_Explode(t.geom) part",
          "ST_DUMPPOINTS",
              "Join with ST_Explode: SELECT corner.geom FROM t, ST_Explode(ST_Points(t.geom)) corner",
          "ST_DISTANCESPHEROID", "Use ST_DistanceSphere",
          "ST_LENGTHSPHEROID", "Use ST_Length(geom::geography)",
          "ST_SQUAREGRID", "Use ST_MakeGrid(geom, width, height)");

  /** EPSG's numbers for reference systems start here. */
  private static final BigDecimal LEAST_SRID = BigDecimal.valueOf(2000);

  static final String EXTENT_ADVICE =
      "ST_Extent is no aggregate here: it gives the box of each row's geometry. For the box of all rows, write ST_Extent(ST_Collect(geom))";

  private SpatialSpellings() {}

  /** The node in our words; the same node if it needs no change. */
  static @Nullable SqlNode translate(@Nullable SqlNode node, Validator validator) {
    if (node instanceof SqlSelect select) {
      checkExtents(select, validator);
    } else if (node instanceof SqlCall call) {
      refuseWithAdvice(call.getKind() == SqlKind.COLLECTION_TABLE ? call.operand(0) : call);
    }
    if (!(node instanceof SqlBasicCall call
        && call.getOperator() instanceof SqlUnresolvedFunction function)) {
      return node;
    }
    List<SqlNode> operands = call.getOperandList();
    String form = function.getName().toUpperCase(Locale.ROOT) + "/" + operands.size();
    if (form.startsWith("ST_")
        && !operands.isEmpty()
        && isNamed(Util.last(operands), "use_spheroid")) {
      call.setOperand(operands.size() - 1, ((SqlCall) Util.last(operands)).operand(0));
    }
    return switch (form) {
      case "GEOMETRY/1" -> cast(call.operand(0), SpatialType.GEOMETRY);
      case "GEOGRAPHY/1" -> cast(call.operand(0), SpatialType.GEOGRAPHY);
      case "ST_GEOGFROMTEXT/1", "ST_GEOGRAPHYFROMTEXT/1" ->
          cast(renamed(call, "ST_GeomFromText", operands), SpatialType.GEOGRAPHY);
      case "ST_GEOGFROMWKB/1" ->
          cast(renamed(call, "ST_GeomFromWKB", operands), SpatialType.GEOGRAPHY);
      case "ST_MAKELINE/1", "ST_UNION/1" -> ofArray(call, validator);
      case "ST_POINT/3" -> point(call, validator);
      case "ST_EXPLODE/1", "ST_MAKEGRID/3", "ST_MAKEGRIDPOINTS/3" -> withComputedGeometry(call);
      default ->
          OTHER_NAMES.containsKey(form) ? renamed(call, OTHER_NAMES.get(form), operands) : call;
    };
  }

  /** An array that is written out is joined two at a time. */
  private static SqlNode ofArray(SqlCall call, Validator validator) {
    String name = call.getOperator().getName();
    if (call.operand(0) instanceof SqlCall array
        && array.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR
        && array.operandCount() > 1) {
      return requireNonNull(
          translate(
              array.getOperandList().stream()
                  .reduce((a, b) -> renamed(call, name, List.of(a, b)))
                  .orElseThrow(),
              validator));
    }
    return call;
  }

  private static SqlNode point(SqlCall call, Validator validator) {
    SqlNode third = call.operand(2);
    if (isNamed(third, "srid")) {
      SqlNode point = renamed(call, "ST_Point", call.getOperandList().subList(0, 2));
      return renamed(call, "ST_SetSRID", List.of(point, ((SqlCall) third).operand(0)));
    }
    if (Values.ofLiteral(third).orElse(null) instanceof BigDecimal number
        && number.scale() == 0
        && number.compareTo(LEAST_SRID) >= 0) {
      validator.warn(
          "The third argument of ST_Point is Z here, not the SRID. Write ST_SetSRID(ST_Point(x, y), %s), or ST_MakePoint for a height"
              .formatted(number));
    }
    return call;
  }

  /** Calcite hands a table function the bare text of a literal, even of one that is cast. */
  private static SqlNode withComputedGeometry(SqlCall call) {
    if (SqlUtil.isLiteral(call.operand(0), /* allowCast= */ true)) {
      SqlNode given = call.operand(0);
      SqlNode text = given instanceof SqlCall cast ? cast.operand(0) : given;
      SqlNode computed = renamed(call, "ST_GeomFromText", List.of(text));
      if (given instanceof SqlCall cast) {
        cast.setOperand(0, computed);
      } else {
        call.setOperand(0, computed);
      }
    }
    return call;
  }

  /** The aggregate is plainly meant where a query selects nothing but boxes of columns. */
  private static void checkExtents(SqlSelect select, Validator validator) {
    if (select.getGroup() == null
        && select.getSelectList().stream().allMatch(SpatialSpellings::hasExtentOfColumn)) {
      validator.warn(EXTENT_ADVICE);
    }
  }

  private static boolean hasExtentOfColumn(@Nullable SqlNode item) {
    return item instanceof SqlBasicCall call
        && ((call.getOperator().isName("ST_Extent", false) && call.operandCount() == 1)
            ? isOfOneRow(call.operand(0))
            : call.getOperandList().stream().anyMatch(SpatialSpellings::hasExtentOfColumn));
  }

  /** A column, or a point that is made of columns. */
  private static boolean isOfOneRow(SqlNode geometry) {
    return geometry instanceof SqlIdentifier
        || (geometry instanceof SqlBasicCall call
            && call.operandCount() > 0
            && Stream.of("ST_Point", "ST_MakePoint", "ST_SetSRID")
                .anyMatch(name -> call.getOperator().isName(name, false))
            && isOfOneRow(call.operand(0)));
  }

  private static void refuseWithAdvice(SqlCall call) {
    String name = call.getOperator().getName();
    String advice = ADVICE.get(name.toUpperCase(Locale.ROOT));
    if (advice != null) {
      throw new VicinityException(
          SqlState.UNKNOWN_FUNCTION, "There is no function %s. %s".formatted(name, advice));
    }
  }

  private static boolean isNamed(SqlNode argument, String name) {
    return argument.getKind() == SqlKind.ARGUMENT_ASSIGNMENT
        && ((SqlCall) argument).<SqlIdentifier>operand(1).getSimple().equalsIgnoreCase(name);
  }

  private static SqlNode renamed(SqlCall call, String name, List<SqlNode> operands) {
    SqlParserPos position = call.getParserPosition();
    return new SqlUnresolvedFunction(
            new SqlIdentifier(name, position),
            null,
            null,
            null,
            null,
            SqlFunctionCategory.USER_DEFINED_FUNCTION)
        .createCall(call.getFunctionQuantifier(), position, operands);
  }

  private static SqlNode cast(SqlNode value, SpatialType type) {
    SqlParserPos position = value.getParserPosition();
    return SqlStdOperatorTable.CAST.createCall(
        position, value, new SqlDataTypeSpec(new SpatialTypeSpec(type, position), position));
  }
}
