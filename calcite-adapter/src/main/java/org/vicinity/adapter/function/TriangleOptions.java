package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Parameter.Kind.BOOLEAN;
import static org.vicinity.adapter.function.Parameter.Kind.MEASURE;
import static org.vicinity.adapter.function.Parameter.Kind.WHOLE_NUMBER;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.index.Ids;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.triangles.TriangleWindow;

/** The arguments that TOP_K_TRIANGLES and TRIANGLE_CHANGES share. */
final class TriangleOptions {
  static final Parameter K = Parameter.of("k", WHOLE_NUMBER);
  static final Parameter RADIUS = Parameter.of("radius", MEASURE).orElse("no limit");
  static final Parameter DISTINCT_LOCATIONS =
      Parameter.of("distinct_locations", BOOLEAN).orElse("FALSE");
  private static final Parameter LAST_N =
      Parameter.of("last_n", WHOLE_NUMBER).atLeast(1).orElse("all rows");
  private static final Parameter LAST_SECONDS =
      Parameter.of("last_seconds", MEASURE).orElse("all rows");
  private static final Parameter ORDER_BY = Parameter.column("order_by", "the id");

  static final List<Parameter> POSITIONAL = List.of(PointColumns.DATA, K, RADIUS);
  static final List<Parameter> OPTIONS =
      PointColumns.optionsAfter(DISTINCT_LOCATIONS, LAST_N, LAST_SECONDS, ORDER_BY);

  private static final Set<SqlTypeName> TIMESTAMPS =
      Set.of(SqlTypeName.TIMESTAMP, SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE, SqlTypeName.DATE);

  private TriangleOptions() {}

  static PointColumns chooseColumns(FunctionCall call) {
    PointColumns columns = new PointColumns(call);
    OptionalInt order = columns.finder().find(ORDER_BY.name(), List.of());
    if (call.given().contains(LAST_SECONDS)) {
      int index =
          order.orElseThrow(
              () ->
                  columns
                      .finder()
                      .refusal("Option last_seconds needs a timestamp column", ORDER_BY.name()));
      columns.readAttribute(
          ORDER_BY, index, TIMESTAMPS::contains, "timestamps when last_seconds is given");
    } else if (order.isPresent()) {
      if (!hasWindow(call)) {
        throw new VicinityException(
            SqlState.BAD_ARGUMENT, "Option order_by has no effect without last_n or last_seconds");
      }
      columns.readAttribute(ORDER_BY, order.getAsInt(), Ids::accepts, "values that can be ordered");
    }
    return columns;
  }

  static boolean hasWindow(FunctionCall call) {
    return call.mayHave(LAST_N) || call.mayHave(LAST_SECONDS);
  }

  static Optional<TriangleWindow> window(Invocation call) {
    if (!call.has(LAST_N) && !call.has(LAST_SECONDS)) {
      return Optional.empty();
    }
    long lastN = call.has(LAST_N) ? call.whole(LAST_N) : Long.MAX_VALUE;
    return Optional.of(
        new TriangleWindow(
            call.whole(K),
            call.limit(RADIUS),
            call.flag(DISTINCT_LOCATIONS, false),
            lastN,
            millis(call.limit(LAST_SECONDS))));
  }

  /** In decimal, since 1.001 * 1000 is below 1001 in binary. */
  private static long millis(double seconds) {
    return seconds * 1000 >= 1e18
        ? Long.MAX_VALUE
        : BigDecimal.valueOf(seconds).movePointRight(3).longValue();
  }
}
