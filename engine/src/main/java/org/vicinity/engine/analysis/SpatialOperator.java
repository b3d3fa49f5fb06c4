package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperandCountRange;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlOperandCountRanges;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.util.SqlVisitor;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Static;
import org.apache.calcite.util.Util;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.adapter.spatial.SpatialLibrary;
import org.vicinity.adapter.type.GeographyType;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.scalar.GeographyFunctions;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * All the forms of one scalar spatial function. It chooses among them by itself, since Calcite
 * cannot tell a geography from a geometry, and might cast the one to the other.
 */
public final class SpatialOperator extends SqlFunction {
  private static final String SPHERE = "Sphere";

  /** These measure nothing and follow no edge, so a geography is to them as a geometry is. */
  private static final Set<String> SAME_ON_SPHERE =
      names(
          """
          AsBinary AsEWKB AsEWKT AsGeoJSON AsGML AsText AsWKB AsWKT Boundary Collect CoordDim Dimension
          DistanceSphere EndPoint ExteriorRing Force2D Force3D GeoHash GeometryN GeometryType GeometryTypeCode
          InteriorRing InteriorRingN Is3D IsClosed IsEmpty MakeLine MakePolygon Multi NPoints NRings
          NumGeometries NumInteriorRing NumInteriorRings NumPoints PointN Reverse SRID StartPoint X Y Z""");

  /** For a geography these become a bound on {@code ST_DistanceSphere}, which has an index. */
  private static final Set<String> BOUNDS = names("DWithin Intersects");

  /** PostGIS gives these a last argument, {@code use_spheroid}. */
  private static final Set<String> MEASURES =
      names("Area Centroid Distance DWithin Length Perimeter");

  private final List<Method> planar;
  private final List<Method> spherical;

  /**
   * What a call comes to.
   *
   * @param method takes all of the call's operands but {@code use_spheroid}
   */
  public record Choice(Method method, boolean onSphere) {
    /** Whether the method is a planar predicate, for which a bound on the distance must stand. */
    public boolean isBound() {
      return onSphere && BOUNDS.contains(method.getName());
    }
  }

  private SpatialOperator(String name, List<Method> planar, List<Method> spherical) {
    super(
        name,
        SqlKind.OTHER_FUNCTION,
        null,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM);
    this.planar = planar;
    this.spherical = SAME_ON_SPHERE.contains(name) || BOUNDS.contains(name) ? planar : spherical;
  }

  static List<SqlOperator> all() {
    Map<String, List<Method>> functions = byName(SpatialLibrary.methods());
    Map<String, List<Method>> onSphere = new HashMap<>(functions);
    onSphere.putAll(byName(SpatialLibrary.methodsOf(GeographyFunctions.class)));
    return functions.keySet().stream()
        .<SqlOperator>map(
            name ->
                new SpatialOperator(
                    name,
                    requireNonNull(functions.get(name)),
                    onSphere.getOrDefault(name + SPHERE, List.of())))
        .toList();
  }

  private static Map<String, List<Method>> byName(List<Method> methods) {
    return methods.stream().collect(Collectors.groupingBy(Method::getName));
  }

  private static Set<String> names(String words) {
    return Splitter.onPattern("\\s+")
        .splitToStream(words)
        .map(word -> "ST_" + word)
        .collect(Collectors.toSet());
  }

  @Override
  public SqlOperandCountRange getOperandCountRange() {
    IntSummaryStatistics counts =
        planar.stream().mapToInt(Method::getParameterCount).summaryStatistics();
    return SqlOperandCountRanges.between(
        counts.getMin(), counts.getMax() + (MEASURES.contains(getName()) ? 1 : 0));
  }

  /** A {@code ?} takes the type that all the forms of its arity agree on. */
  @Override
  public SqlOperandTypeInference getOperandTypeInference() {
    return (call, returnType, operandTypes) -> {
      List<Method> forms =
          withCount(planar, operandTypes.length - (hasSpheroid(operandTypes.length) ? 1 : 0));
      for (int i = 0; i < operandTypes.length; i++) {
        Set<Class<?>> wanted = new HashSet<>();
        for (Method form : forms) {
          wanted.add(i < form.getParameterCount() ? form.getParameterTypes()[i] : boolean.class);
        }
        if (wanted.size() == 1 && !wanted.contains(BigDecimal.class)) {
          operandTypes[i] = SpatialLibrary.typeOf(wanted.iterator().next(), call.getTypeFactory());
        }
      }
    };
  }

  private boolean hasSpheroid(int operandCount) {
    return MEASURES.contains(getName()) && operandCount == getOperandCountRange().getMax();
  }

  private static List<Method> withCount(List<Method> forms, int count) {
    return forms.stream().filter(form -> form.getParameterCount() == count).toList();
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    SqlValidatorScope inner = scope.getOperandScope(call);
    List<RelDataType> operands =
        call.getOperandList().stream()
            .map(operand -> validator.deriveType(inner, operand))
            .toList();
    RelDataTypeFactory types = validator.getTypeFactory();
    Choice choice =
        choose(operands, types)
            .orElseThrow(
                () ->
                    validator.newValidationError(
                        call, Static.RESOURCE.validatorUnknownFunction(signature(operands))));
    if (hasSpheroid(operands.size())
        && !Values.ofLiteral(Util.last(call.getOperandList())).equals(Optional.of(false))) {
      ((Validator) validator)
          .warn(
              getName()
                  + " measures on a sphere whatever use_spheroid says, which may differ from the spheroid by about 0.5%");
    }
    Class<?> result = choice.method.getReturnType();
    boolean nullable =
        !result.isPrimitive()
            || choice.isBound()
            || operands.stream().anyMatch(RelDataType::isNullable);
    return choice.onSphere && result == Geometry.class
        ? GeographyType.of(nullable)
        : types.createTypeWithNullability(SpatialLibrary.typeOf(result, types), nullable);
  }

  /** Calcite would only say that the argument of ST_Extent is not grouped. */
  @Override
  public <R> void acceptCall(
      SqlVisitor<R> visitor,
      SqlCall call,
      boolean onlyExpressions,
      SqlBasicVisitor.ArgHandler<R> handler) {
    try {
      super.acceptCall(visitor, call, onlyExpressions, handler);
    } catch (CalciteContextException e) {
      if (getName().equals("ST_Extent")
          && String.valueOf(e.getMessage()).endsWith("is not being grouped")) {
        throw new VicinityException(SqlState.BAD_STATEMENT, SpatialSpellings.EXTENT_ADVICE, e);
      }
      throw e;
    }
  }

  private String signature(List<RelDataType> operands) {
    return operands.stream()
        .map(RelDataType::toString)
        .collect(Collectors.joining(", ", getName() + "(", ")"));
  }

  /** The form that needs the fewest casts; empty if none fits. */
  public Optional<Choice> choose(List<RelDataType> operands, RelDataTypeFactory types) {
    boolean hasSpheroid = hasSpheroid(operands.size());
    if (hasSpheroid && !fits(Util.last(operands), types.createSqlType(SqlTypeName.BOOLEAN))) {
      return Optional.empty();
    }
    List<RelDataType> given = hasSpheroid ? Util.skipLast(operands) : operands;
    boolean onSphere = hasSpheroid || given.stream().anyMatch(GeographyType::is);
    if (onSphere && spherical.isEmpty()) {
      throw notOnSphere(getName());
    }
    return withCount(onSphere ? spherical : planar, given.size()).stream()
        .filter(
            form ->
                count(form, given, types, (from, to) -> SqlTypeUtil.canCastFrom(to, from, true))
                    == given.size())
        .max(Comparator.comparingLong(form -> count(form, given, types, SpatialOperator::fits)))
        .map(form -> new Choice(form, onSphere));
  }

  private static long count(
      Method form,
      List<RelDataType> given,
      RelDataTypeFactory types,
      BiPredicate<RelDataType, RelDataType> test) {
    return IntStream.range(0, given.size())
        .filter(
            i -> test.test(given.get(i), SpatialLibrary.typeOf(form.getParameterTypes()[i], types)))
        .count();
  }

  private static boolean fits(RelDataType given, RelDataType wanted) {
    return given.getSqlTypeName() == SqlTypeName.NULL
        || given.getSqlTypeName().getFamily() == wanted.getSqlTypeName().getFamily();
  }

  public static VicinityException notOnSphere(String function) {
    String instead =
        switch (function) {
          case "ST_Contains", "ST_ContainsProperly" -> "Use ST_Covers, or cast";
          case "ST_Within" -> "Use ST_CoveredBy, or cast";
          case "ST_EnvelopesIntersect", "ST_Disjoint" -> "Use ST_Intersects, or cast";
          default -> "Cast";
        };
    return new VicinityException(
        SqlState.UNKNOWN_FUNCTION,
        "%s does not take a GEOGRAPHY. %s with ::geometry to treat degrees as a plane"
            .formatted(
                function.equals("ST_EnvelopesIntersect") ? function + " (&&)" : function, instead));
  }
}
