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
import org.vicinity.adapter.index.PointFormat;
import org.vicinity.adapter.index.PointStructure;
import org.vicinity.adapter.index.PointsIndex;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.type.Columns;
import org.vicinity.storage.Column;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.table.ColumnFinder;
import org.vicinity.udf.table.Coordinates;

/** The options that every point function takes, and the columns that they choose in one call. */
final class PointColumns {
  static final Parameter DATA = Parameter.of("data", TABLE);

  private static final Parameter LON =
      Parameter.column("lon", String.join(" or ", Coordinates.LON_NAMES));
  private static final Parameter LAT =
      Parameter.column("lat", String.join(" or ", Coordinates.LAT_NAMES));
  private static final Parameter X = Parameter.column("x", "x");
  private static final Parameter Y = Parameter.column("y", "y");
  private static final Parameter GEOM = Parameter.column("geom", "the only geometry column");
  private static final Parameter METRIC =
      Parameter.of("metric", TEXT).orElse("'sphere' for lon and lat or a geography, else 'plane'");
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

  PointColumns(FunctionCall call) {
    chooser = new ColumnChooser(call, DATA);
    Coordinates coordinates =
        Coordinates.choose(
            chooser.finder(), chooser::isGeometry, chooser::readNumbers, chooser::readGeometries);
    geometry = coordinates == Coordinates.GEOMETRY;
    usualMetric = chooser.readsGeography() ? Metric.SPHERE : coordinates.usualMetric();
    chooser.note(METRIC, usualMetric.name().toLowerCase(Locale.ROOT));

    OptionalInt named = chooser.finder().find(ID.name(), ColumnFinder.ID_NAMES);
    OptionalInt idIndex = named.isPresent() ? named : chooser.primaryKey();
    chooser.note(ID, "row number");
    id = idIndex.isPresent() ? chooser.readIds(ID, idIndex.getAsInt()) : null;
  }

  ColumnFinder finder() {
    return chooser.finder();
  }

  /** Reads one more column, such as the feature, which every point must have a value in. */
  Column readAttribute(
      Parameter option, int index, Predicate<SqlTypeName> accepts, String expected) {
    Column column = chooser.read(option.name(), index, accepts, expected);
    attribute = new PointFormat.Attribute(option.name(), column.type());
    return column;
  }

  /** Finishes a call whose body gets the format of its rows, with the metric that this run asks. */
  BoundFunction operator(Signature signature, BiFunction<Invocation, PointFormat, Rows> body) {
    Column idColumn = id != null ? id : Columns.of("id", SqlTypeName.BIGINT, false);
    PointFormat format =
        new PointFormat(usualMetric, geometry, id == null ? null : id.type(), attribute);
    return new BoundFunction(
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
    call.once(
        "warned",
        () -> {
          index.points().warning().ifPresent(call::warn);
          return true;
        });
    return index;
  }
}
