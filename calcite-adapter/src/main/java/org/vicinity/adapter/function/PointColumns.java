package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Parameter.Kind.TABLE;
import static org.vicinity.adapter.function.Parameter.Kind.TEXT;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.input.PointFormat;
import org.vicinity.adapter.input.PointStructure;
import org.vicinity.adapter.input.PointsIndex;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.runtime.TypeFactory;
import org.vicinity.adapter.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.Metric;

/** The options that every point function takes, and the columns that they choose in one call. */
final class PointColumns {
  static final Parameter DATA = Parameter.of("data", TABLE);

  private static final List<String> LON_NAMES = List.of("longitude", "lon", "lng", "long");
  private static final List<String> LAT_NAMES = List.of("latitude", "lat");
  private static final Parameter LON = Parameter.column("lon", String.join(" or ", LON_NAMES));
  private static final Parameter LAT = Parameter.column("lat", String.join(" or ", LAT_NAMES));
  private static final Parameter X = Parameter.column("x", "x");
  private static final Parameter Y = Parameter.column("y", "y");
  private static final Parameter GEOM = Parameter.column("geom", "the only geometry column");
  private static final Parameter METRIC =
      Parameter.of("metric", TEXT).orElse("'sphere' for lon and lat, else 'plane'");
  private static final Parameter ID =
      Parameter.column("id", "id, else the primary key, else the row number");

  private final ColumnChooser chooser;
  private final Metric usualMetric;
  private final boolean geometry;
  private final @Nullable Column id;
  private PointFormat.@Nullable Attribute attribute;

  /** A function's own options, followed by those of all point functions. */
  static List<Parameter> optionsAfter(Parameter... own) {
    return Stream.concat(Stream.of(own), Stream.of(LON, LAT, X, Y, GEOM, METRIC, ID)).toList();
  }

  PointColumns(Call call) {
    chooser = new ColumnChooser(call, DATA);
    Parameter coordinates = chooseCoordinates(chooser);
    geometry = coordinates.equals(GEOM);
    usualMetric = coordinates.equals(LON) ? Metric.SPHERE : Metric.PLANE;
    chooser.note(METRIC, usualMetric.name().toLowerCase(Locale.ROOT));

    OptionalInt named = chooser.find(ID, List.of("id"));
    OptionalInt idIndex = named.isPresent() ? named : chooser.primaryKey();
    chooser.note(ID, "row number");
    id = idIndex.isPresent() ? chooser.readIds(ID, idIndex.getAsInt()) : null;
  }

  /** Reads the coordinate columns, and returns the first option of the way that they are given. */
  private static Parameter chooseCoordinates(ColumnChooser chooser) {
    boolean degrees = chooser.isNamed(LON) || chooser.isNamed(LAT);
    boolean planar = chooser.isNamed(X) || chooser.isNamed(Y);
    long ways = Stream.of(degrees, planar, chooser.isNamed(GEOM)).filter(named -> named).count();
    if (ways > 1) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "Give the coordinates in one way only: lon and lat, or x and y, or geom");
    }
    if (ways == 0) {
      degrees = chooser.hasAny(LON_NAMES) && chooser.hasAny(LAT_NAMES);
      planar = chooser.hasAny(List.of("x")) && chooser.hasAny(List.of("y"));
    }
    if (degrees) {
      chooser.readNumbers(LON, chooser.require(LON, LON_NAMES));
      chooser.readNumbers(LAT, chooser.require(LAT, LAT_NAMES));
      return LON;
    }
    if (planar) {
      chooser.readNumbers(X, chooser.require(X, List.of("x")));
      chooser.readNumbers(Y, chooser.require(Y, List.of("y")));
      return X;
    }
    OptionalInt column =
        ways == 1
            ? chooser.find(GEOM, List.of())
            : chooser.only(GEOM, c -> c.type() == SqlTypeName.GEOMETRY);
    if (column.isEmpty()) {
      throw chooser.refusal(
          "No coordinate columns were found",
          "lon => 'name', lat => 'name' for degrees; x => 'name', y => 'name' for a plane; or geom => 'name'");
    }
    chooser.read(
        GEOM,
        column.getAsInt(),
        type -> type == SqlTypeName.GEOMETRY || SqlTypeName.CHAR_TYPES.contains(type),
        "points or WKT");
    return GEOM;
  }

  ColumnChooser chooser() {
    return chooser;
  }

  /** Reads one more column, such as the feature, which every point must have a value in. */
  Column readAttribute(
      Parameter option, int index, Predicate<SqlTypeName> accepts, String expected) {
    Column column = chooser.read(option, index, accepts, expected);
    attribute = new PointFormat.Attribute(option.name(), column.type());
    return column;
  }

  /** Finishes a call whose body gets the format of its rows, with the metric that this run asks. */
  Operator operator(Signature signature, BiFunction<Invocation, PointFormat, Rows> body) {
    Column idColumn = id != null ? id : TypeFactory.column("id", SqlTypeName.BIGINT, false);
    PointFormat format =
        new PointFormat(usualMetric, geometry, id == null ? null : id.type(), attribute);
    return new Operator(
        signature.resultColumns(idColumn),
        Map.of(DATA, chooser.reads()),
        chooser.choices(),
        true,
        call -> body.apply(call, format.withMetric(call.choice(METRIC, format.metric()))));
  }

  /** The index of a call's points, after warning of the rows that were left out. */
  static <S> PointsIndex<S> index(
      Invocation call, PointFormat format, PointStructure<S> structure) {
    PointsIndex<S> index = call.index(DATA, new PointsIndex.Recipe<>(format, structure));
    index.points().warning().ifPresent(call::warn);
    return index;
  }
}
