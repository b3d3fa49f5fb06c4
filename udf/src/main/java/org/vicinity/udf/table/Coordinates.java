package org.vicinity.udf.table;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.geometry.Metric;

/** The ways in which a table gives its points' locations. */
public enum Coordinates {
  /** The columns of options {@code lon} and {@code lat}. */
  DEGREES,
  /** The columns of options {@code x} and {@code y}. */
  PLANAR,
  /** The column of option {@code geom}. */
  GEOMETRY;

  public static final List<String> LON_NAMES = List.of("longitude", "lon", "lng", "long");
  public static final List<String> LAT_NAMES = List.of("latitude", "lat");

  /** The metric of a call that names none. */
  public Metric usualMetric() {
    return this == DEGREES ? Metric.SPHERE : Metric.PLANE;
  }

  /**
   * Finds the way that a call names or implies.
   *
   * @param isGeometry whether the column at a position has a geometry type
   * @param numbers is given the option and position of the x column, then of the y column
   * @param geometry is given those of the geometry column instead
   */
  public static Coordinates choose(
      ColumnFinder finder,
      IntPredicate isGeometry,
      ObjIntConsumer<String> numbers,
      ObjIntConsumer<String> geometry) {
    boolean degrees = finder.isNamed("lon") || finder.isNamed("lat");
    boolean planar = finder.isNamed("x") || finder.isNamed("y");
    long ways = Stream.of(degrees, planar, finder.isNamed("geom")).filter(named -> named).count();
    if (ways > 1) {
      throw new VicinityException(
          SqlState.BAD_ARGUMENT,
          "Give the coordinates in one way only: lon and lat, or x and y, or geom");
    }
    if (ways == 0) {
      degrees = finder.hasAny(LON_NAMES) && finder.hasAny(LAT_NAMES);
      planar = finder.hasAny(List.of("x")) && finder.hasAny(List.of("y"));
    }
    if (degrees) {
      choosePair(finder, "lon", LON_NAMES, "lat", LAT_NAMES, numbers);
      return DEGREES;
    }
    if (planar) {
      choosePair(finder, "x", List.of("x"), "y", List.of("y"), numbers);
      return PLANAR;
    }
    OptionalInt column =
        ways == 1 ? finder.find("geom", List.of()) : finder.only("geom", isGeometry);
    if (column.isEmpty()) {
      throw finder.refusalAdvising(
          "No coordinate columns were found",
          "lon => 'name', lat => 'name' for degrees; x => 'name', y => 'name' for a plane; or geom => 'name'");
    }
    geometry.accept("geom", column.getAsInt());
    return GEOMETRY;
  }

  private static void choosePair(
      ColumnFinder finder,
      String x,
      List<String> xNames,
      String y,
      List<String> yNames,
      ObjIntConsumer<String> numbers) {
    int first = finder.require(x, xNames);
    int second = finder.require(y, yNames);
    if (first == second && !(finder.isNamed(x) && finder.isNamed(y))) {
      throw finder.refusalAdvising(
          "One column would be both " + x + " and " + y,
          "%s => 'name', %s => 'name'".formatted(x, y));
    }
    numbers.accept(x, first);
    numbers.accept(y, second);
  }
}
