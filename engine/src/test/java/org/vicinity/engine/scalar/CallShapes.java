package org.vicinity.engine.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.fun.SqlLibrary;
import org.apache.calcite.sql.fun.SqlLibraryOperatorTableFactory;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.adapter.spatial.SpatialLibrary;
import org.vicinity.engine.TestDatabase;
import org.vicinity.udf.VicinityException;

/** The ways to call each exposed scalar function. A word such as {@code #TEXT} is an argument. */
final class CallShapes {
  /**
   * The kinds to try, by the number of arguments. Calcite converts nearly any kind to any other.
   */
  private static final List<List<Extremes>> GUESSED_KINDS =
      List.of(
          List.of(),
          List.of(
              Extremes.TEXT,
              Extremes.WHOLE,
              Extremes.REAL,
              Extremes.DECIMAL,
              Extremes.BYTES,
              Extremes.MOMENT),
          List.of(Extremes.TEXT, Extremes.WHOLE, Extremes.REAL),
          List.of(Extremes.TEXT, Extremes.WHOLE));

  /** Calls that have a syntax of their own, or that are not worth guessing. */
  private static final List<String> WRITTEN =
      """
      #TEXT LIKE #TEXT; #TEXT NOT ILIKE #TEXT ESCAPE '\\'; #TEXT SIMILAR TO #TEXT; #TEXT || #TEXT
      #TEXT LIKE #TEXT ESCAPE #TEXT; #TEXT SIMILAR TO #TEXT ESCAPE #TEXT; #BYTES || #BYTES
      #WHOLE * #WHOLE; #DECIMAL * #DECIMAL; #DECIMAL / #REAL; #WHOLE % #WHOLE; #WHOLE << #WHOLE
      #TEXT + #DECIMAL; #TEXT < #DECIMAL; ARRAY[#TEXT][#WHOLE]; #MOMENT + #WHOLE * INTERVAL '1' YEAR
      CAST(#TEXT AS DECIMAL(10, 2)); CAST(#TEXT AS BIGINT); CAST(#TEXT AS DOUBLE); CAST(#TEXT AS DATE)
      CAST(#TEXT AS TIMESTAMP); CAST(#TEXT AS GEOMETRY); CAST(#TEXT AS UUID); CAST(#TEXT AS BOOLEAN)
      CAST(#TEXT AS CHAR(2000000000)); CAST(#BYTES AS BINARY(2000000000)); CAST(#REAL AS DECIMAL(38, 12))
      CAST(ARRAY[#TEXT] AS DECIMAL(10, 2) ARRAY); CAST(#MOMENT AS VARCHAR FORMAT 'YYYY')
      CARDINALITY(STRING_TO_ARRAY(#TEXT, #TEXT)); ELEMENT(STRING_TO_ARRAY(#TEXT, #TEXT))
      CONVERT(#TEXT, UTF8, LATIN1); TRANSLATE(#TEXT USING UTF8); TRANSLATE(#TEXT, #TEXT, #TEXT)
      EXTRACT(WEEK FROM #MOMENT); DATE_PART(YEAR, #MOMENT); FLOOR(#MOMENT TO MONTH); FLOOR(#DECIMAL)
      TIMESTAMPADD(MONTH, #WHOLE, #MOMENT); TIMESTAMPDIFF(SECOND, #MOMENT, #MOMENT)
      OVERLAY(#TEXT PLACING #TEXT FROM #WHOLE FOR #WHOLE); TRIM(BOTH #TEXT FROM #TEXT)
      POSITION(#TEXT IN #TEXT); POSITION(#TEXT IN #TEXT FROM #WHOLE); POSITION(#BYTES IN #BYTES)
      REGEXP_REPLACE(#TEXT, #TEXT, #TEXT); REGEXP_REPLACE(#TEXT, #TEXT, #TEXT, 'g')
      CONCAT(#TEXT, #TEXT, #TEXT); CONCAT_WS(#TEXT, #TEXT, #WHOLE, #TEXT); COALESCE(#TEXT, #TEXT)
      TO_CHAR(#MOMENT, #TEXT); AGE(#MOMENT, #MOMENT); #TEXT || #MOMENT; ROUND(#DECIMAL, #WHOLE) + ROUND(#REAL, #WHOLE)
      GREATEST(#REAL, #DECIMAL); LEAST(#TEXT, #TEXT); NULLIF(#TEXT, #TEXT)
      #TEXT ~ #TEXT; #TEXT !~* #TEXT; SUBSTRING(#TEXT FROM #TEXT); BTRIM(#TEXT, #TEXT); REVERSE(#TEXT)
      CAST(#TEXT AS NUMERIC); CAST(#REAL AS NUMERIC); CAST(#TEXT AS INTERVAL); CAST(#TEXT AS TIME)
      #MOMENT + #REAL * INTERVAL '1' HOUR; #MOMENT - #MOMENT; DATE(#MOMENT) + #WHOLE; DATE_TRUNC('week', #MOMENT)
      DATE_BIN(#TEXT, #MOMENT, #MOMENT); MAKE_TIMESTAMP(#WHOLE, 1, #WHOLE, 1, 1, #REAL); TRUNC(#DECIMAL, #WHOLE)
      WIDTH_BUCKET(#REAL, #REAL, #REAL, #WHOLE); TO_CHAR(#REAL, #TEXT); TO_CHAR(#DECIMAL, REPEAT('9', #WHOLE))
      JSON_ARRAY(#TEXT, #REAL); JSON_OBJECT(#TEXT : #TEXT); #TEXT IS JSON; JSON_EXISTS(#TEXT, #TEXT)
      JSON_VALUE(#TEXT, #TEXT); JSON_VALUE(#TEXT, #TEXT RETURNING DECIMAL(10, 2) ERROR ON ERROR)
      JSON_QUERY(#TEXT, #TEXT WITH ARRAY WRAPPER); JSON_REMOVE(#TEXT, #TEXT); JSON_SET(#TEXT, #TEXT, #TEXT)
      JSON_INSERT(#TEXT, #TEXT, #TEXT); JSON_REPLACE(#TEXT, #TEXT, #TEXT)
      #GEOMETRY::geography <-> #GEOMETRY; ST_Area(#GEOMETRY::geography); ST_Centroid(#GEOMETRY::geography)
      ST_Buffer(#GEOMETRY::geography, #REAL); ST_Segmentize(#GEOMETRY::geography, #REAL)
      ST_Covers(#GEOMETRY::geography, #GEOMETRY); ST_Intersection(#GEOMETRY::geography, #GEOMETRY)
      ST_Project(#GEOMETRY::geography, #REAL, #REAL); #TEXT::geometry(PointZ, 4326)
      (SELECT COUNT(*) FROM TABLE(ST_MakeGrid(#GEOMETRY, #DECIMAL, #DECIMAL)))
      (SELECT COUNT(*) FROM TABLE(ST_MakeGridPoints(#GEOMETRY, #DECIMAL, #DECIMAL)))
      """
          .lines()
          .flatMap(Splitter.on("; ")::splitToStream)
          .toList();

  /**
   * These belong to MATCH_RECOGNIZE, to streams or to Calcite itself, or have another name in SQL.
   */
  private static final Pattern NOT_CALLED =
      Pattern.compile(
          "\\$.*|CLASSIFIER|MATCH_NUMBER|FIRST|LAST|NEXT|PREV|(HOP|SESSION|TUMBLE)_(START|END)|TRANSLATE3");

  private static final Map<Class<?>, Extremes> KINDS =
      Map.of(
          String.class, Extremes.TEXT,
          int.class, Extremes.WHOLE,
          double.class, Extremes.REAL,
          BigDecimal.class, Extremes.DECIMAL,
          ByteString.class, Extremes.BYTES,
          Geometry.class, Extremes.GEOMETRY);

  private CallShapes() {}

  /** For each function, a supplier of its shapes; guessing them takes a while. */
  static List<Supplier<List<String>>> all(TestDatabase db) {
    List<Supplier<List<String>>> all = new ArrayList<>();
    WRITTEN.forEach(shape -> all.add(() -> List.of(shape)));
    Map<String, List<SqlOperator>> functions =
        SqlOperatorTables.chain(
                SqlStdOperatorTable.instance(),
                SqlLibraryOperatorTableFactory.INSTANCE.getOperatorTable(SqlLibrary.POSTGRESQL))
            .getOperatorList()
            .stream()
            .filter(
                f ->
                    f instanceof SqlFunction
                        && !f.isAggregator()
                        && !(f instanceof SqlTableFunction))
            .filter(f -> ExposedFunctions.includes(f) && !NOT_CALLED.matcher(f.getName()).matches())
            .filter(f -> WRITTEN.stream().noneMatch(shape -> shape.startsWith(f.getName() + "(")))
            .collect(
                Collectors.groupingBy(SqlOperator::getName, TreeMap::new, Collectors.toList()));
    functions.forEach((name, overloads) -> all.add(() -> guess(name, overloads, db)));
    SpatialLibrary.methods().stream()
        .filter(
            method -> ExposedFunctions.names().contains(method.getName().toUpperCase(Locale.ROOT)))
        .map(
            method ->
                shape(
                    method.getName(),
                    Arrays.stream(method.getParameterTypes()).map(KINDS::get).toList()))
        .distinct()
        .sorted()
        .forEach(shape -> all.add(() -> List.of(shape)));
    return all;
  }

  /** The calls that pass validation. */
  private static List<String> guess(String name, List<SqlOperator> overloads, TestDatabase db) {
    List<String> shapes = new ArrayList<>(List.of(name));
    for (int count = 0; count < GUESSED_KINDS.size(); count++) {
      int arguments = count;
      if (overloads.stream()
          .anyMatch(
              f ->
                  f.getOperandTypeChecker() == null
                      || f.getOperandCountRange().isValidCount(arguments))) {
        List<Extremes> kinds = GUESSED_KINDS.get(count);
        Lists.cartesianProduct(Collections.nCopies(count, kinds))
            .forEach(types -> shapes.add(shape(name, types)));
      }
    }
    shapes.removeIf(shape -> !isValid(shape, db));
    assertThat(shapes).as("ways to call " + name).isNotEmpty();
    return shapes;
  }

  private static boolean isValid(String shape, TestDatabase db) {
    try {
      db.columns("SELECT " + withParameters(shape));
      return true;
    } catch (VicinityException e) {
      return !e.state().code().startsWith("42");
    }
  }

  private static String shape(String name, List<Extremes> kinds) {
    return kinds.stream()
        .map(kind -> "#" + kind)
        .collect(Collectors.joining(", ", name + "(", ")"));
  }

  static final Pattern ARGUMENT = Pattern.compile("#([A-Z]+)");

  static String withParameters(String shape) {
    return ARGUMENT
        .matcher(shape)
        .replaceAll(word -> "CAST(? AS " + Extremes.valueOf(word.group(1)).type + ")");
  }

  static List<Extremes> kindsIn(String shape) {
    return ARGUMENT.matcher(shape).results().map(word -> Extremes.valueOf(word.group(1))).toList();
  }
}
