package org.vicinity.formats.geojson;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vicinity.formats.rows.OutputColumn;
import org.vicinity.formats.wkt.WellKnownText;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.table.ColumnFinder;
import org.vicinity.udf.table.Coordinates;
import org.vicinity.udf.table.Messages;

/** Finds the shape of each row of a result: its geometry, or else the point at its coordinates. */
final class GeometryColumns {
  /** Geometry may arrive as plain text, from a server or from ST_AsText. */
  private static final List<String> WKT_NAMES = List.of("geom", "geometry", "wkt");

  private final GeometryFactory factory = new GeometryFactory();

  /** One column of WKT, or two of coordinates. */
  private final List<OutputColumn> sources;

  GeometryColumns(List<OutputColumn> columns) {
    sources =
        Stream.concat(
                columns.stream().filter(OutputColumn::isGeometry),
                columns.stream()
                    .filter(column -> WKT_NAMES.stream().anyMatch(column.name()::equalsIgnoreCase)))
            .findFirst()
            .map(List::of)
            .orElseGet(() -> coordinatesAmong(columns));
  }

  private static List<OutputColumn> coordinatesAmong(List<OutputColumn> columns) {
    List<String> names = columns.stream().map(OutputColumn::name).toList();
    List<OutputColumn> chosen = new ArrayList<>();
    try {
      Coordinates.choose(
          new ColumnFinder(names, Map.of()),
          position -> false,
          (option, position) -> chosen.add(columns.get(position)),
          (option, position) -> {});
    } catch (VicinityException e) {
      throw new VicinityException(
          SqlState.UNKNOWN_COLUMN,
          "GeoJSON needs a geometry column, or one pair of columns named lon and lat or x and y."
              + " The result's columns are: "
              + String.join(", ", names),
          e);
    }
    return chosen;
  }

  /** Whether the column is the geometry itself, and so need not be a property too. */
  boolean replaces(OutputColumn column) {
    return sources.equals(List.of(column));
  }

  /** Null where a value that the shape needs is NULL. */
  @Nullable Geometry of(@Nullable String[] row) {
    String first = row[sources.get(0).index()];
    String last = row[sources.get(sources.size() - 1).index()];
    if (first == null || last == null) {
      return null;
    }
    boolean isWkt = sources.size() == 1;
    Optional<Geometry> shape = isWkt ? WellKnownText.readPlain(first) : point(first, last);
    if (shape.isPresent()
        && Stream.of(shape.get().getCoordinates()).allMatch(Coordinate::isValid)) {
      return shape.get();
    }
    throw new VicinityException(
        SqlState.BAD_DATA,
        "GeoJSON needs %s in %s, but a row has %s"
            .formatted(
                isWkt ? "a geometry" : "finite numbers",
                String.join(" and ", sources.stream().map(OutputColumn::name).toList()),
                Messages.quote(first) + (isWkt ? "" : " and " + Messages.quote(last))));
  }

  private Optional<Geometry> point(String x, String y) {
    try {
      return Optional.of(
          factory.createPoint(new Coordinate(Double.parseDouble(x), Double.parseDouble(y))));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }
}
