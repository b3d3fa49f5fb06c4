package org.vicinity.engine.scalar;

import static org.vicinity.engine.scalar.ScalarGuard.after;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.linq4j.tree.Primitive;
import org.apache.calcite.runtime.JsonFunctions;
import org.apache.calcite.runtime.SpatialTypeFunctions;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.fun.SqlSpatialTypeFunctions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.adapter.runtime.CurrentControl;
import org.vicinity.adapter.spatial.GeometryFormats;
import org.vicinity.adapter.spatial.SpatialLibrary;
import org.vicinity.adapter.type.Decimals;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.memory.MemoryAccount;

/**
 * The way into the function library. Every call that takes or makes text, bytes or a geometry comes
 * through here, polls if its values are large, and has its result measured. A method that can do
 * much more work than its arguments' size suggests also has a guard of its own.
 */
public final class ScalarGuards {
  private static final Set<Class<?>> LIBRARY =
      ImmutableSet.<Class<?>>builder()
          .addAll(SpatialLibrary.OWNERS)
          .add(
              SqlFunctions.class,
              JsonFunctions.class,
              SpatialTypeFunctions.class,
              SqlSpatialTypeFunctions.class,
              Collection.class,
              Primitive.class)
          .build();

  private static final Set<Class<?>> SIZED =
      Set.of(String.class, ByteString.class, Geometry.class, JsonFunctions.JsonValueContext.class);

  /** Methods that are so quick, and so common in inner loops, that they are called directly. */
  private static final Set<String> DIRECT =
      Set.of(
          "eq",
          "ne",
          "lt",
          "le",
          "gt",
          "ge",
          "ST_Point",
          "ST_MakePoint",
          "ST_X",
          "ST_Y",
          "ST_MakeEnvelope",
          "ST_EnvelopesIntersect");

  /** Calls with values smaller than this are quick, and leave polling to the loop over rows. */
  private static final int POLLED_SIZE = 128;

  private static final Map<String, ScalarGuard> BY_METHOD_NAME = new HashMap<>();

  static {
    guard(PatternGuards::like, "like");
    guard(PatternGuards::ilike, "ilike");
    guard(PatternGuards::similar, "similar");

    guard(TextGuards::split, "stringToArray");

    guard(after(TextGuards::repeat), "repeat");
    guard(after(TextGuards::pad), "lpad rpad truncateOrPad");
    guard(after(TextGuards::join), "concat concatMultiWithNull jsonArray jsonObject");
    guard(after(TextGuards::joinWithSeparator), "concatMultiObjectWithSeparator");

    guard(after(TextGuards::trim), "trim");

    guard(TextGuards::position, "position");
    guard(TextGuards::replace, "replace");
    guard(TextGuards::splitPart, "splitPart");

    guard(after(ScalarGuards::readsDecimal), "toBigDecimal charToDecimalCast");
    guard(after(ScalarGuards::clampPlaces), "sround struncate");

    guard(after(JsonGuards::parse), "jsonValueExpression jsonType jsonDepth jsonStorageSize");
    guard(after(JsonGuards::parse), "isJsonValue isJsonObject isJsonArray isJsonScalar");
    guard(after(JsonGuards::parse), "jsonInsert jsonReplace jsonSet ST_GeomFromGeoJSON");
    guard(
        after(JsonGuards::search), "jsonExists jsonValue jsonQuery jsonLength jsonKeys jsonRemove");
    guard(after(JsonGuards::indent), "jsonPretty");

    guard(after(ScalarGuards::joinArrays), "addAll multisetUnionAll");
    // Calcite's own casts from text come here too.
    guard(call -> GeometryFormats.ST_GeomFromEWKT(call.text(0)), "ST_GeomFromEWKT");
    guard(Gml::read, "ST_GeomFromGML");
    guard(Grids::withSrid, "ST_Explode");
    guard(Grids::make, "ST_MakeGrid ST_MakeGridPoints");
    guard(after(GeometryGuards::write), "ST_AsText ST_AsWKT ST_AsEWKT ST_AsGML ST_AsGeoJSON");
    guard(GeometryGuards::buffer, "ST_Buffer");
    guard(GeometryGuards::offsetCurve, "ST_OffsetCurve");
    guard(GeometryGuards::densify, "ST_Densify");
    guard(GeometryGuards::nearest, "ST_Distance ST_DWithin ST_ClosestPoint ST_ShortestLine");
    guard(GeometryGuards::allPairs, "ST_MaxDistance ST_LongestLine ST_Snap");
    guard(GeometryGuards::allPairs, "ST_HausdorffDistance");
    guard(GeometryGuards::predicate, GeometryGuards.PREDICATES);

    guard(Unions::ofParts, "ST_UnaryUnion");
    guard(GeometryGuards::combine, "ST_Difference ST_Relate ST_SymDifference");
    guard(GeometryGuards::overlay, "ST_MakeValid ST_Intersection ST_PrecisionReducer ST_Split");
    guard(GeometryGuards::overlay, "ST_Simplify");
    guard(GeometryGuards::superlinear, "ST_BoundingCircle ST_ConstrainedDelaunay ST_Delaunay");
    guard(GeometryGuards::superlinear, "ST_ClosestCoordinate ST_FurthestCoordinate ST_Polygonize");
    guard(
        GeometryGuards::superlinear,
        "ST_ConcaveHull ST_IsRing ST_IsSimple ST_IsValid ST_LineMerge");
    guard(GeometryGuards::superlinear, "ST_IsValidReason ST_MinimumDiameter ST_MinimumRectangle");
    guard(GeometryGuards::superlinear, "ST_SimplifyPreserveTopology ST_VoronoiPolygons");
  }

  private record Entry(Method method, ScalarGuard guard) {}

  /** The methods that generated code has called so far. It knows them by their place here. */
  private static final List<Entry> ENTRIES = new CopyOnWriteArrayList<>();

  private static final Map<Method, Integer> NUMBERS = new HashMap<>();

  private ScalarGuards() {}

  private static void guard(ScalarGuard guard, String methodNames) {
    Splitter.on(' ').split(methodNames).forEach(name -> BY_METHOD_NAME.put(name, guard));
  }

  static Set<String> guardedNames() {
    return BY_METHOD_NAME.keySet();
  }

  static Set<Class<?>> library() {
    return LIBRARY;
  }

  /** Whether calls to a method must come through {@link #call}. */
  static boolean covers(Method method) {
    Class<?> owner = method.getDeclaringClass();
    if (!(LIBRARY.contains(Objects.requireNonNullElse(owner.getEnclosingClass(), owner))
            || owner.isAnnotationPresent(GuardedLibrary.class))
        || method.getReturnType() == void.class
        || DIRECT.contains(method.getName())) {
      return false;
    }
    return BY_METHOD_NAME.containsKey(method.getName())
        || SIZED.contains(method.getReturnType())
        || Arrays.stream(method.getParameterTypes()).anyMatch(SIZED::contains);
  }

  static synchronized int numberOf(Method method) {
    return NUMBERS.computeIfAbsent(
        method,
        unseen -> {
          ENTRIES.add(
              new Entry(
                  method, BY_METHOD_NAME.getOrDefault(method.getName(), ScalarCall::proceed)));
          return ENTRIES.size() - 1;
        });
  }

  /** Calls a method of the library as generated code would. */
  public static @Nullable Object invoke(
      Method method, @Nullable Object target, @Nullable Object... arguments) {
    return call(numberOf(method), target, arguments);
  }

  /** For generated code. */
  public static @Nullable Object call(
      int number, @Nullable Object target, @Nullable Object[] arguments) {
    Entry entry = ENTRIES.get(number);
    Object result;
    try {
      result = entry.guard.apply(new ScalarCall(entry.method, target, arguments));
    } catch (RuntimeException e) {
      // A function's failure is known by its stack trace, which the JVM omits in hot code.
      throw e.getStackTrace().length == 0 ? new IllegalStateException(e) : e;
    }
    long given = ValueSizes.of(arguments);
    long made = ValueSizes.of(result);
    if (given + made >= POLLED_SIZE) {
      CurrentControl.poll();
    }
    if (made >= POLLED_SIZE) {
      // A large value that is already stored may pass through a function.
      if (made > given) {
        ValueSizes.requireFits(result);
      }
      // No operator charges for the row that is being made, though it may hold many such values.
      new MemoryAccount().charge(Footprint.ofValue(result));
    }
    return result;
  }

  private static void joinArrays(ScalarCall call) {
    ValueSizes.Part.ELEMENTS.require(
        Stream.of(call.target(), call.get(0), call.get(1))
            .mapToDouble(value -> value instanceof Collection<?> elements ? elements.size() : 0)
            .sum());
  }

  private static void readsDecimal(ScalarCall call) {
    if (call.get(0) instanceof String text) {
      if (Decimals.requireModest(text).trim().isEmpty()) {
        throw new NumberFormatException("The text is empty");
      }
    }
  }

  /** No number has digits further from the point than this, so the result is the same. */
  private static void clampPlaces(ScalarCall call) {
    if (call.get(1) instanceof Number places
        && Math.abs(places.doubleValue()) > Decimals.MAX_DIGITS) {
      call.set(1, places.doubleValue() < 0 ? -Decimals.MAX_DIGITS : Decimals.MAX_DIGITS);
    }
  }
}
